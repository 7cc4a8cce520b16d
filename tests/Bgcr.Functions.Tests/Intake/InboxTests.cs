using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Azure;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Intake;

[Collection<OnDefaultService>]
public sealed class InboxTests(DefaultService service)
{
    private readonly LocalService stack = service.Stack;

    [Fact]
    public async Task A_spec_that_arrives_before_its_files_waits_for_them()
    {
        const string Upload = "Müller lab/run #1 (100%)/diet.bgcr.json";
        Submission study = Submission.Example.Under("data");
        await stack.UploadAsync("inbox/Müller lab/run #1 (100%)/data/tree.nwk", study.Files["data/tree.nwk"]);
        await stack.UploadAsync($"inbox/{Upload}", study.SpecBytes);
        JsonNode waiting = await stack.UploadStatusAsync(Upload, _ => true);
        Assert.Equal("waiting for inputs", waiting.Text("stage"));
        Assert.Equal(["table.tsv", "metadata.tsv", "taxonomy.tsv"], waiting["missingInputs"]!.AsArray().Select(name => Path.GetFileName((string?)name)));

        await stack.UploadFilesAsync("inbox/Müller lab/run #1 (100%)", study);
        JsonNode status = (await stack.UploadStatusAsync(Upload)).InState("succeeded");

        Assert.Equal($"results/inbox/{Upload}/{status["id"]}", status.Text("resultsPath"));
        ServiceApi.AssertSameFiles(study.RunLocally(), await stack.ReadResultsAsync(status));
        Assert.True(JsonNode.DeepEquals(status, await service.Http.StatusAsync(status.Text("id"))));
        Assert.Contains(await stack.HubRowsAsync("History", status.Text("id")), row => row.GetString("EventType") == "TimerFired");
    }

    [Fact]
    public async Task An_analysis_that_is_waiting_can_be_deleted_with_its_status_files()
    {
        await stack.UploadAsync("inbox/alone/a.bgcr.json", Submission.Example.SpecBytes);
        string id = (await stack.UploadStatusAsync("alone/a.bgcr.json", _ => true)).Text("id");
        await UntilAsync(async () => (await stack.HubRowsAsync("Instances", id)).Count > 0);
        (await service.Http.DeleteAsync($"/api/analyses/{id}", Cancellation)).EnsureSuccessStatusCode();

        Assert.Empty(await stack.ListAsync("results/inbox/alone"));
        Assert.Empty(await stack.HubRowsAsync("Instances", id));
    }

    [Fact]
    public async Task Deleting_an_analysis_deletes_its_upload_so_that_no_later_event_revives_it()
    {
        const string Upload = "deleted/a.bgcr.json";
        Submission study = Submission.Example.With("""{ "top": 3 }""");
        await stack.UploadFilesAsync("inbox/deleted", study);
        ETag version = await stack.UploadAsync($"inbox/{Upload}", study.SpecBytes);
        string id = (await stack.UploadStatusAsync(Upload)).Text("id");
        (await service.Http.DeleteAsync($"/api/analyses/{id}", Cancellation)).EnsureSuccessStatusCode();

        // Other specs may name the files beside it.
        Assert.Equal(study.Files.Keys.Order(), (await stack.ListAsync("inbox/deleted")).Keys.Order());
        await stack.EventGrid.DeliverAsync(Upload, version, Cancellation);
        await stack.UploadAsync("inbox/after the deleted.bgcr.json", "{"u8.ToArray());
        await stack.UploadStatusAsync("after the deleted.bgcr.json");
        Assert.Empty(await stack.ListAsync("results/inbox/deleted"));
        Assert.Null(await stack.ReadAsync($"records/analyses/{id}.json"));
    }

    [Fact]
    public async Task Inputs_that_are_overwritten_after_the_start_are_not_seen()
    {
        Submission study = Submission.Example;
        await stack.UploadFilesAsync("inbox/pinned", study);
        await stack.UploadAsync("inbox/pinned/a.bgcr.json", study.SpecBytes);
        await stack.UploadStatusAsync("pinned/a.bgcr.json", _ => true);
        await Task.WhenAll(study.Files.Keys.Select(name => stack.UploadAsync($"inbox/pinned/{name}", "overwritten"u8.ToArray())));

        JsonNode status = (await stack.UploadStatusAsync("pinned/a.bgcr.json")).InState("succeeded");
        ServiceApi.AssertSameFiles(study.RunLocally(), await stack.ReadResultsAsync(status));
    }

    [Fact]
    public async Task A_duplicate_event_starts_nothing_and_a_changed_upload_destroys_nothing()
    {
        const string Upload = "versions.zip";
        ETag version = await stack.UploadAsync($"inbox/{Upload}", Submission.Example.AsZip("study/"));
        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => stack.EventGrid.DeliverAsync(Upload, version, Cancellation)));
        JsonNode first = (await stack.UploadStatusAsync(Upload)).InState("succeeded");
        await stack.OrchestrationEndedAsync(first.Text("id"));
        await stack.EventGrid.DeliverAsync(Upload, version, Cancellation);

        // Another upload, which queues behind the duplicate, tells when that has been handled.
        await stack.UploadAsync("inbox/marker.bgcr.json", "{"u8.ToArray());
        await stack.UploadStatusAsync("marker.bgcr.json");
        Submission changed = Submission.Example.With("""{ "covariates": [] }""");
        await stack.UploadAsync($"inbox/{Upload}", changed.AsZip());
        await stack.EventGrid.DeliverAsync(Upload, version, Cancellation);
        JsonNode second = await stack.UploadStatusAsync(Upload, status => status.Text("id") != first.Text("id") && status["finishedAt"] is not null);

        ServiceApi.AssertSameFiles(changed.RunLocally(), await stack.ReadResultsAsync(second));
        ServiceApi.AssertSameFiles(Submission.Example.RunLocally(), await stack.ReadResultsAsync(first));
        Assert.True(JsonNode.DeepEquals(first, JsonNode.Parse((await stack.ReadAsync($"{first["resultsPath"]}/status.json"))!)));
        Assert.Equal(3, (await stack.ListAsync($"results/inbox/{Upload}")).Keys.Count(name => name.EndsWith("status.json", StringComparison.Ordinal)));
        Assert.Single(service.Host.Steps(first.Text("id"), "Combine"));

        (await service.Http.DeleteAsync($"/api/analyses/{first["id"]}", Cancellation)).EnsureSuccessStatusCode();
        Assert.Empty(await stack.ListAsync(first.Text("resultsPath")));
        Assert.NotNull(await stack.ReadAsync($"inbox/{Upload}"));
        Assert.True(JsonNode.DeepEquals(second, await stack.UploadStatusAsync(Upload)));
    }

    [Fact]
    public async Task Each_bad_submission_leaves_a_readable_error_and_starts_no_orchestration()
    {
        Submission study = Submission.Example;
        Submission Adding(string name, byte[] content) => study with { Files = new Dictionary<string, byte[]>(study.Files) { [name] = content } };
        byte[] damaged = study.AsZip(level: CompressionLevel.NoCompression);
        damaged[damaged.AsSpan().IndexOf("ASV02\t"u8) + 6] ^= 1;
        (string Upload, byte[] Content, int Status, string Words)[] cases =
        [
            ("typo.bgcr.json", study.With("""{ "covariats": [] }""").SpecBytes, 400, "covariates"),
            ("empty.bgcr.json", [], 400, "spec"),
            ("up/parent.bgcr.json", study.With("""{ "table": "../table.tsv" }""").SpecBytes, 400, "leads out"),
            ("bomb.zip", Adding("table.tsv", new byte[21_000_000]).AsZip(), 413, "expands to"),
            ("parent.zip", Adding("../notes.txt", [1]).AsZip(), 400, "leads out"),
            ("lacking.zip", study.With("""{ "tree": "other.nwk" }""").AsZip(), 400, "other.nwk"),
            ("two specs.zip", Adding("second.json", study.SpecBytes).AsZip(), 400, "holds 2"),
            ("damaged.zip", damaged, 400, "checksum"),
            ("cut.zip", study.AsZip()[..5000], 400, "not a whole zip"),
            ("text.zip", Encoding.UTF8.GetBytes("no zip"), 400, "not a whole zip"),
            ("empty.zip", [], 400, "not a whole zip"),
        ];
        await Task.WhenAll(cases.Select(bad => stack.UploadAsync($"inbox/{bad.Upload}", bad.Content)));

        await Assert.AllAsync(cases, async bad =>
        {
            JsonNode status = (await stack.UploadStatusAsync(bad.Upload)).InState("failed");
            Assert.Equal((bad.Status, bad.Upload), ((int)status["error"]!["status"]!, status["error"].Text("file")));
            Assert.Contains(bad.Words, status["error"].Text("detail"), StringComparison.Ordinal);
            Assert.Empty(await stack.HubRowsAsync("Instances", status.Text("id")));
        });
    }
}
