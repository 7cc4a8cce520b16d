using System.Net;
using System.Text.Json.Nodes;

namespace Bgcr.Functions.Tests.Http;

[Collection<OnFineGrainedService>]
public sealed class ManagementTests(FineGrainedService service)
{
    private static readonly Submission Tiny = Submission.Example.With("""{ "top": 3 }""");

    /// <summary>The activities that may be running at a given moment, or have ended without their log line having arrived.</summary>
    private static readonly int UnderWay = 2 * Environment.ProcessorCount;

    private readonly HttpClient http = service.Http;

    [Fact]
    public async Task The_list_is_paged_newest_first()
    {
        List<string> ids = [];
        for (int count = 0; count < 3; count++)
        {
            ids.Insert(0, await http.SubmitAsync(Tiny.AsMultipart()));
        }

        await Task.WhenAll(ids.Select(id => http.FinishedAsync(id)));
        List<JsonNode?> listed = [];
        for (string? next = "/api/analyses?limit=2"; next is not null;)
        {
            using HttpResponseMessage response = await http.GetAsync(next, Cancellation);
            JsonNode page = await response.ReadAsync(HttpStatusCode.OK, "Page");
            Assert.InRange(page["analyses"]!.AsArray().Count, 0, 2);
            listed.AddRange(page["analyses"]!.AsArray());
            next = (string?)page["next"];
        }

        Assert.Equal(ids, listed.Take(3).Select(status => status.Text("id")));
        Assert.Distinct(listed.Select(status => status.Text("id")));
        Assert.NotNull(listed[0]!["verdict"]);
    }

    [Fact]
    public async Task A_cancelled_analysis_stops_computing_and_leaves_only_its_status()
    {
        string id = await StartEndlessAsync();
        await http.GetAsync($"/api/analyses/{id}/files/result.json", Cancellation).ProblemAsync(HttpStatusCode.NotFound);
        using HttpResponseMessage response = await http.PostAsync($"/api/analyses/{id}/cancel", null, Cancellation);
        JsonNode cancelled = (await response.ReadAsync(HttpStatusCode.OK, "Status")).InState("cancelled");
        int computed = service.Host.ComputedItems(id).Length;

        await service.Stack.OrchestrationEndedAsync(id);
        Assert.InRange(service.Host.ComputedItems(id).Length, computed, computed + UnderWay);
        Assert.InRange((long)cancelled["nodesDone"]!, 0, (long)cancelled["nodesTotal"]! / 2);
        Assert.Empty(service.Host.Steps(id, "Combine"));
        Assert.Empty(await service.Stack.ListAsync($"scratch/{id}"));
        Assert.Empty(await service.Stack.ListAsync(cancelled.Text("resultsPath")));

        using HttpResponseMessage again = await http.PostAsync($"/api/analyses/{id}/cancel", null, Cancellation);
        Assert.True(JsonNode.DeepEquals(cancelled, await again.ReadAsync(HttpStatusCode.OK, "Status")));
    }

    [Fact]
    public async Task Deleting_removes_the_blobs_and_the_history_and_frees_the_idempotency_key()
    {
        string key = Guid.NewGuid().ToString();
        string id = await http.SubmitAsync(Tiny.With("""{ "comparisons": [{ "name": "a" }, { "name": "b", "covariates": [] }] }""").AsMultipart(), key);
        await http.FinishedAsync(id);
        await http.PostAsync($"/api/analyses/{id}/cancel", null, Cancellation).ProblemAsync(HttpStatusCode.Conflict);
        await http.GetAsync($"/api/analyses/{id}/files/..%2F..%2Fother", Cancellation).ProblemAsync(HttpStatusCode.NotFound);
        Assert.Equal(2, (await service.Stack.HubRowsAsync("Instances", id)).Count);

        await DeleteAsync(id);
        Assert.Empty(await service.Stack.ListAsync($"scratch/{id}"));
        Assert.Empty(await service.Stack.HubRowsAsync("Instances", id));
        Assert.Empty(await service.Stack.HubRowsAsync("History", id));

        Assert.Equal(id, await http.SubmitAsync(Tiny.AsMultipart(), key));
        await http.FinishesLikeAsync(id, Tiny.RunLocally());
    }

    [Fact]
    public async Task A_running_analysis_can_be_deleted()
    {
        string id = await StartEndlessAsync();
        await DeleteAsync(id);

        // The queue is first in, first out, so by the end of a later analysis every activity of this one has had its turn.
        int computed = service.Host.ComputedItems(id).Length;
        await http.FinishedAsync(await http.SubmitAsync(Tiny.AsMultipart()));
        Assert.InRange(service.Host.ComputedItems(id).Length, computed, computed + UnderWay);
        Assert.Empty((await service.Stack.HubRowsAsync("Instances", id)).Select(row => $"{row.PartitionKey[id.Length..]} {row["RuntimeStatus"]}"));
        Assert.Empty(await service.Stack.HubRowsAsync("History", id));
        Assert.Empty(service.Host.Failures(id));
    }

    private async Task<string> StartEndlessAsync()
    {
        string id = await http.SubmitAsync(Submission.Endless.AsMultipart());
        await http.RunningAsync(id, status => (long)status["nodesDone"]! > 0);
        return id;
    }

    private async Task DeleteAsync(string id)
    {
        using HttpResponseMessage response = await http.DeleteAsync($"/api/analyses/{id}", Cancellation);
        Assert.Equal(HttpStatusCode.NoContent, response.StatusCode);
        await http.GetAsync($"/api/analyses/{id}", Cancellation).ProblemAsync(HttpStatusCode.NotFound);
        Assert.Empty(await service.Stack.ListAsync($"results/analyses/{id}"));
        Assert.DoesNotContain((await service.Stack.ListAsync("records")).Keys, name => name.Contains(id, StringComparison.Ordinal));
    }
}
