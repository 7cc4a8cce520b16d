using System.Net;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Orchestration;

/// <summary>Each test has a stack of its own, and breaks it in the middle of a fan-out.</summary>
public abstract class FaultTests : IAsyncLifetime
{
    private static readonly Submission Study = Submission.Example.With("""{ "permutations": 100, "skipTaxa": true }""");
    private static readonly Lazy<Dictionary<string, string>> Expected = new(() => Study.RunLocally());

    private static int hostCount;

    private LocalService stack = null!;

    public async ValueTask InitializeAsync() => stack = await LocalService.StartAsync();

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await stack.DisposeAsync();
    }

    private Task<HostProcess> StartHostAsync(StorageAccount? storage = null) => stack.StartHostAsync(new HostOptions
    {
        Settings = new Dictionary<string, string>
        {
            ["Bgcr__NodesPerActivity"] = "1",
            ["AzureWebJobsStorage"] = (storage ?? stack.Storage).ConnectionString,
        },
        Echo = StepLog.ToFile($"{TestContext.Current.TestMethod?.MethodName}-{Interlocked.Increment(ref hostCount)}"),
    });

    /// <summary>Submits the study, and returns once each of the hosts has computed some of it.</summary>
    private async Task<string> StartFanOutAsync(params HostProcess[] hosts)
    {
        using HttpClient http = stack.CreateClient(hosts[0]);
        string id = await http.SubmitAsync(Study.AsMultipart());
        await UntilAsync(() => hosts.All(host => host.ComputedItems(id).Length >= 5));
        return id;
    }

    /// <summary>The items that were done when the fault struck, which must have been in the middle.</summary>
    private async Task<int[]> FinishedSoFarAsync(string id)
    {
        int[] finished = await stack.FinishedItemsAsync(id);
        Assert.InRange(finished.Length, 5, Study.FinePlan().Items.Length - 1);
        return finished;
    }

    private async Task FinishesAsync(HostProcess host, string id)
    {
        await UntilAsync(() => host.Steps(id, "Finish").Length > 0);
        using HttpClient http = stack.CreateClient(host);
        await http.FinishesLikeAsync(id, Expected.Value);
    }

    public sealed class OfOneHost : FaultTests
    {
        [Fact]
        public async Task A_killed_worker_is_replaced_and_no_finished_item_is_redone()
        {
            HostProcess host = await StartHostAsync();
            string id = await StartFanOutAsync(host);
            host.KillWorker();
            int[] finished = await FinishedSoFarAsync(id);

            await FinishesAsync(host, id);
            Assert.Equal(2, host.Log.Count(line => line.StartsWith("Started worker", StringComparison.Ordinal)));
            Assert.Distinct(host.ComputedItems(id).Where(finished.Contains));
        }

        [Fact]
        public async Task A_killed_host_is_restarted_and_no_finished_item_is_redone()
        {
            HostProcess killed = await StartHostAsync();
            string id = await StartFanOutAsync(killed);
            await killed.KillAsync();
            int[] finished = await FinishedSoFarAsync(id);

            HostProcess restarted = await StartHostAsync();
            await FinishesAsync(restarted, id);
            Assert.Empty(restarted.ComputedItems(id).Intersect(finished));
            Assert.Empty(restarted.Steps(id, "Prepare"));
        }

        [Fact]
        public async Task Stalled_storage_is_answered_with_503_and_the_run_goes_on_after_it()
        {
            Assert.SkipWhen(OperatingSystem.IsWindows(), "This needs SIGSTOP.");
            HostProcess host = await StartHostAsync();
            string id = await StartFanOutAsync(host);
            using HttpClient http = stack.CreateClient(host);

            // Without a deadline of their own, the routes would outwait this client.
            http.Timeout = TimeSpan.FromSeconds(90);
            stack.FreezeStorage();
            string[] routes = ["/api/health", $"/api/analyses/{id}", "/api/analyses"];
            await Task.WhenAll(routes.Select(route => http.GetAsync(route, Cancellation).ProblemAsync(HttpStatusCode.ServiceUnavailable)));
            stack.ThawStorage();

            await FinishesAsync(host, id);
        }

        [Fact]
        public async Task Retries_carry_a_run_through_an_outage_of_storage()
        {
            using StorageLink link = new(stack.Storage);
            HostProcess host = await StartHostAsync(link.Account);
            string id = await StartFanOutAsync(host);
            link.Cut();
            await FinishedSoFarAsync(id);

            // These answers come only when the storage client has given up, as it then has in the running activities too.
            using HttpClient http = stack.CreateClient(host);
            await http.GetAsync("/api/health", Cancellation).ProblemAsync(HttpStatusCode.ServiceUnavailable);
            await http.GetAsync($"/api/analyses/{id}", Cancellation).ProblemAsync(HttpStatusCode.ServiceUnavailable);
            link.Restore();

            await FinishesAsync(host, id);
            Assert.DoesNotContain(host.Log, line => line.Contains(stack.Storage.Key, StringComparison.Ordinal));
        }
    }

    public sealed class OfTwoHosts : FaultTests
    {
        /// <summary>The first host holds the partition's lease and so runs the orchestration; the second runs only activities.</summary>
        [Theory]
        [InlineData(0)]
        [InlineData(1)]
        public async Task They_share_an_analysis_and_it_survives_the_loss_of_either(int lost)
        {
            HostProcess[] hosts = [await StartHostAsync(), await StartHostAsync()];
            string id = await StartFanOutAsync(hosts);
            await hosts[lost].KillAsync();
            await FinishedSoFarAsync(id);

            await FinishesAsync(hosts[1 - lost], id);
        }
    }
}
