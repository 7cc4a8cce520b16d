namespace Bgcr.Functions.Tests.Http;

/// <summary>The client against the real service, off the smooth path.</summary>
[Collection<OnDefaultService>]
public sealed class ClientFaultTests(DefaultService service) : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Flags_may_name_files_anywhere_and_alike()
    {
        folder.AddExample();
        string table = folder.Write("counts/dätä 1.txt", folder.Read("table.tsv"));
        folder.Write("samples/dätä 1.txt", folder.Read("metadata.tsv"));
        string[] flags = ["--table", table, "--metadata", "counts/../samples/dätä 1.txt", "--tree", "tree.nwk", "--group", "diet", "--top", "8"];

        Bgcr(["submit", .. flags, "--out", "remote"]).Exited(0);
        Bgcr(["run", .. flags, "--out", "local"]).Exited(0);

        Assert.Equal(folder.Read("local/nodes.tsv"), folder.Read("remote/nodes.tsv"));
        Assert.DoesNotContain(folder.Root, folder.Read("remote/result.json"));
    }

    [Fact]
    public void A_batch_with_a_failing_comparison_is_delivered_and_exits_with_2()
    {
        Submission.Example.With("""{ "top": 8, "comparisons": [{ "name": "good" }, { "name": "bad", "group": "deit" }] }""").WriteTo(folder);

        Assert.Contains("deit", Bgcr(["submit", "analysis.json"]).Exited(2).Errors);
        Assert.Contains("good/result.json", folder.Files("analysis-results"));
    }

    [Fact]
    public void A_cancelled_analysis_has_nothing_to_fetch()
    {
        folder.AddExample();
        string id = Bgcr(["submit", "analysis.json", "--permutations", "20000", "--detach"]).Exited(0).Output.Trim();

        Bgcr(["cancel", id]).Exited(0);

        Assert.Contains("is cancelled", Bgcr(["fetch", id, "--out", "out"]).Exited(1).Errors);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void A_wrong_key_or_id_is_the_users_fault()
    {
        folder.AddExample();

        Assert.Contains("refused the key", Bgcr(["submit", "analysis.json"], key: "wrong").Exited(2).Errors);
        Assert.Contains("no analysis", Bgcr(["fetch", new string('0', 32), "--out", "out"]).Exited(2).Errors);
    }

    private BgcrOutcome Bgcr(string[] arguments, string? key = null)
    {
        Dictionary<string, string> environment = new() { ["BGCR_URL"] = $"{service.Host.Url}", ["BGCR_KEY"] = key ?? service.Stack.FunctionKey };
        using BgcrProcess bgcr = new(folder.Root, arguments, environment);
        return bgcr.Wait();
    }
}
