namespace Bgcr.Functions.Tests.Http;

/// <summary><c>bgcr submit</c> and <c>bgcr fetch</c> against the real service.</summary>
[Collection<OnDefaultService>]
public sealed class ClientTests(DefaultService service) : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Submit_prints_and_writes_what_run_does()
    {
        Submission.Example.WriteTo(folder);
        string submitted = Bgcr("submit", "analysis.json", "--out", "remote").Exited(0).Output;
        string ran = Bgcr("run", "analysis.json", "--out", "local").Exited(0).Output;

        ServiceApi.AssertSameFiles(FilesIn("local"), FilesIn("remote"));
        Assert.Equal(ran, submitted.Replace("remote", "local", StringComparison.Ordinal));
    }

    [Fact]
    public void A_detached_batch_is_fetched_later()
    {
        Submission batch = Submission.Example.With("""{ "comparisons": [{ "name": "adjusted" }, { "name": "crude", "covariates": [] }] }""");
        batch.WriteTo(folder);
        string id = Bgcr("submit", "analysis.json", "--detach").Exited(0).Output.Trim();
        Bgcr("fetch", id, "--out", "remote").Exited(0);
        ServiceApi.AssertSameFiles(batch.RunLocally(), FilesIn("remote"));
    }

    [Fact]
    public void A_fault_that_the_service_finds_is_the_users_fault()
    {
        Submission.Example.With("""{ "group": "deit" }""").WriteTo(folder);
        Assert.Contains("deit", Bgcr("submit", "analysis.json", "--out", "remote").Exited(2).Errors, StringComparison.Ordinal);
    }

    private BgcrOutcome Bgcr(params string[] arguments)
    {
        using BgcrProcess bgcr = new(
            folder.Root, arguments, new Dictionary<string, string> { ["BGCR_URL"] = $"{service.Host.Url}", ["BGCR_KEY"] = service.Stack.FunctionKey });
        return bgcr.Wait();
    }

    private Dictionary<string, string> FilesIn(string output) => folder.Files(output).ToDictionary(name => name, name => folder.Read($"{output}/{name}"));
}
