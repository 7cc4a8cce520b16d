using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Bgcr.Core.Work;

namespace Bgcr.Functions.Tests.Http;

/// <summary>The limits of cost, memory and size.</summary>
public sealed class LimitTests(SmallService service) : IClassFixture<SmallService>
{
    private const int HostBodyLimit = 104_857_600;

    private readonly HttpClient http = service.Http;

    [Fact]
    public async Task An_analysis_over_the_cost_limit_is_refused_with_its_estimate_and_a_remedy()
    {
        Submission costly = Submission.Endless.With("""{ "groupDispersion": true, "nuGrid": 1000 }""");
        string id = await http.SubmitAsync(costly.AsMultipart());
        JsonNode status = await http.FinishedAsync(id, "failed");
        JsonNode error = status["error"]!;

        Assert.Equal(WorkSplitter.Seconds(costly.Plan()), (double)status["estimatedSeconds"]!);
        Assert.Equal((400, "permutations"), ((int)error["status"]!, error.Text("field")));
        Assert.Matches(@"about [\d.,]+ core-hours .* limit is 0\.5 core-hours.*fewer `permutations`.*`nuGrid`", error.Text("detail"));
        Assert.Empty(service.Host.Steps(id, "Evaluate"));
        JsonNode checkedFirst = await http.PostAsync("/api/checks", costly.AsMultipart(), Cancellation).ProblemAsync(HttpStatusCode.BadRequest);
        Assert.True(JsonNode.DeepEquals(error, checkedFirst));
    }

    [Fact]
    public async Task The_limit_is_on_a_whole_batch_and_none_of_it_runs()
    {
        Submission one = Submission.Endless.With("""{ "permutations": 20000 }""");
        double hours = WorkSplitter.Seconds(one.Plan()) / 3600;
        Assert.InRange(hours, 0.001, 0.4);
        int count = (int)(0.5 / hours) + 3;
        string comparisons = string.Join(',', Enumerable.Range(0, count).Select(index => $$"""{ "name": "c{{index}}" }"""));
        string id = await http.SubmitAsync(one.With($$"""{ "comparisons": [{{comparisons}}] }""").AsMultipart());
        JsonNode status = await http.FinishedAsync(id, "failed");

        Assert.StartsWith("This batch needs about", status["error"].Text("detail"), StringComparison.Ordinal);
        Assert.Equal(count * hours, (double)status["estimatedSeconds"]! / 3600, 1e-9);
        Assert.Empty(service.Host.Steps(id, "Evaluate"));
    }

    [Fact]
    public async Task A_small_gzip_that_outgrows_the_memory_is_refused_at_the_first_try()
    {
        Submission huge = Submission.Example with
        {
            Files = new Dictionary<string, byte[]>(Submission.Example.Files) { ["table.tsv"] = TableOfOnes(features: 30_000, samples: 3000) },
        };
        string id = await http.SubmitAsync(huge.AsMultipart());
        JsonNode error = (await http.FinishedAsync(id, "failed"))["error"]!;

        Assert.InRange((int)error["status"]!, 400, 499);
        Assert.Equal("table.tsv", error.Text("file"));
        Assert.Matches(@"[\d,]+ MB of memory.*Remove rare features", error.Text("detail"));
        Assert.Empty(service.Host.Failures(id));
    }

    [Fact]
    public async Task The_host_answers_500_above_its_body_limit_and_bgcr_submit_gets_past_it()
    {
        Submission large = Submission.Example.With("""{ "top": 3 }""")
            .Editing("tree.nwk", tree => tree.Insert(1, new string(' ', HostBodyLimit)));
        using HttpRequestMessage whole = new(HttpMethod.Post, "/api/analyses") { Content = large.AsMultipart(), Headers = { ExpectContinue = true } };
        using HttpResponseMessage refused = await http.SendAsync(whole, Cancellation);
        Assert.Equal(HttpStatusCode.InternalServerError, refused.StatusCode);

        using ScratchFolder folder = new();
        large.WriteTo(folder);
        Dictionary<string, string> environment = new() { ["BGCR_URL"] = $"{service.Host.Url}", ["BGCR_KEY"] = service.Stack.FunctionKey };
        using BgcrProcess submit = new(folder.Root, ["submit", "analysis.json", "--out", "out"], environment);
        submit.Wait().Exited(0);

        // The result holds the hash of each input.
        Assert.Equal(large.RunLocally()["result.json"], folder.Read("out/result.json"));
    }

    private static byte[] TableOfOnes(int features, int samples)
    {
        using MemoryStream packed = new();
        using (GZipStream text = new(packed, CompressionLevel.Fastest))
        {
            byte[] ones = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("\t1", samples)));
            text.Write(Encoding.ASCII.GetBytes("id" + string.Concat(Enumerable.Range(1, samples).Select(sample => $"\tS{sample:D3}"))));
            for (int feature = 1; feature <= features; feature++)
            {
                text.Write(Encoding.ASCII.GetBytes($"\nASV{feature:D2}"));
                text.Write(ones);
            }
        }

        return packed.ToArray();
    }
}
