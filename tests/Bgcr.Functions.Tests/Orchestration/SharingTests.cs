using System.Net;
using System.Text.Json.Nodes;
using Bgcr.Core.Work;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Orchestration;

/// <summary>One core, and work items of ten minutes, which a small analysis must not have to wait for.</summary>
public sealed class OneCoreService() : RunningService(new()
{
    ["Bgcr__ActivitySeconds"] = "600",
    ["AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions"] = "1",
});

public sealed class SharingTests(OneCoreService service) : IClassFixture<OneCoreService>
{
    private static readonly Submission Small = Submission.Example.With("""{ "top": 10 }""");
    private static readonly Submission Long = Submission.Endless.With("""{ "skipTaxa": true }""");

    private readonly HttpClient http = service.Http;

    [Fact]
    public async Task A_small_analysis_passes_a_long_one_and_each_says_why_it_waits()
    {
        string slow = await http.SubmitAsync(Long.AsMultipart());
        JsonNode alone = await http.RunningAsync(slow, status => status["secondsLeft"] is not null);
        Assert.Null(alone["waiting"]);
        Assert.Equal(1, (double)alone["estimatedSeconds"]! / WorkSplitter.Seconds(Long.Plan()), 1e-6);
        Assert.InRange((double)alone["progress"]!, 1e-9, 0.5);
        Assert.InRange(await service.Stack.QueueLengthAsync(), 1, 10);

        using HttpResponseMessage accepted = await http.PostAnalysisAsync(Small.AsMultipart());
        JsonNode queued = await accepted.ReadAsync(HttpStatusCode.Accepted, "Status");
        Assert.Matches("^Waiting for its turn beside 1 other analysis, with about .+ of computing left", queued.Text("waiting"));
        Assert.StartsWith("Taking turns with 1 other", (await http.StatusAsync(slow)).Text("waiting"), StringComparison.Ordinal);

        await http.FinishesLikeAsync(queued.Text("id"), Small.RunLocally());
        (await http.StatusAsync(slow)).InState("running");

        // Whatever the size of the analysis, a cancellation leaves only a window of turns to be cleared.
        await http.CancelAsync(slow);
        await service.Stack.OrchestrationEndedAsync(slow);
        int cleared = service.Host.Log.Count(line => line.Contains(slow, StringComparison.Ordinal) && line.Contains("stopped", StringComparison.Ordinal));
        Assert.InRange(cleared, 1, 12);
    }

    [Fact]
    public async Task Items_that_are_paused_and_resumed_give_the_files_of_bgcr_run()
    {
        // An entry on the roster stands for a small analysis that never ends.
        Submission study = Submission.Example.With("""{ "top": 6, "permutations": 30000, "skipTaxa": true }""");
        string rival = await service.Stack.AddRecordAsync(Small, DateTime.UtcNow);
        string id = await http.SubmitAsync(study.AsMultipart());
        await http.FinishesLikeAsync(id, study.RunLocally());
        await http.CancelAsync(rival);

        int[] turns = service.Host.ComputedItems(id);
        Assert.True(turns.Length > turns.Distinct().Count(), "No item was paused.");
    }

    [Fact]
    public async Task A_lone_analysis_spreads_over_more_cores_than_its_first_window()
    {
        const int Cores = 12;
        await using LocalService stack = await LocalService.StartAsync();
        HostProcess host = await stack.StartHostAsync(new HostOptions
        {
            Settings = new Dictionary<string, string>
            {
                ["AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions"] = $"{Cores}",
                ["Bgcr__ActivitySeconds"] = "0.3",
            },
        });
        using HttpClient client = stack.CreateClient(host);
        await client.SubmitAsync(Submission.Endless.AsMultipart());

        int length = 0;
        await UntilAsync(async () => (length = await stack.QueueLengthAsync()) > Cores);
        Assert.InRange(length, Cores + 1, 4 * Cores);
    }
}
