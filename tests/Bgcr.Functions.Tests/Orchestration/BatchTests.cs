using System.Text.Json.Nodes;

namespace Bgcr.Functions.Tests.Orchestration;

[Collection<OnDefaultService>]
public sealed class BatchTests(DefaultService service)
{
    private readonly HttpClient http = service.Http;

    [Fact]
    public async Task One_failing_comparison_does_not_sink_the_rest()
    {
        Submission batch = Submission.Example.With("""
            { "comparisons": [
              { "name": "adjusted", "permutations": 20, "selectCovariates": true },
              { "name": "../no such column", "group": "absent" },
              { "name": "by age", "exposure": "age", "reference": null, "covariates": ["sex"], "matchDepth": false }
            ] }
            """);
        string id = await http.SubmitAsync(batch.AsMultipart());
        JsonNode status = await http.FinishesLikeAsync(id, batch.RunLocally(exitCode: 2));

        Assert.Equal([false, true, false], status["comparisons"]!.AsArray().Select(entry => entry!["error"] is not null));
        Assert.Equal("comparison-failed", Assert.Single(status["warnings"]!.AsArray()).Text("code"));
        Assert.EndsWith("/files/index.html", status["links"].Text("report"), StringComparison.Ordinal);

        // The spec and each file were downloaded once.
        Assert.InRange(Assert.Single(service.Host.Steps(id, "Prepare")).BytesRead - batch.Files.Values.Sum(file => file.Length), 0, 1000);
    }

    [Fact]
    public async Task Each_comparison_reads_the_metadata_by_its_own_keys()
    {
        // The first comparison takes the column for labels, and the second for numbers with decimal commas.
        Submission batch = Submission.Example
            .Editing("metadata.tsv", text => string.Join('\n', text.TrimEnd().Split('\n').Select((line, row) =>
                $"{string.Join(';', line.Split('\t')[..2])};{(row == 0 ? "dose" : $"{row % 3},5")}")))
            .With("""{ "top": 8, "covariates": ["dose"], "comparisons": [{ "name": "a", "categorical": ["dose"] }, { "name": "b" }] }""");
        JsonNode status = await http.FinishedAsync(await http.SubmitAsync(batch.AsMultipart()));

        Dictionary<string, string> files = await http.DownloadAllAsync(status);
        Assert.Equal(batch.With("""{ "comparisons": null }""").RunLocally()["nodes.tsv"], files["b/nodes.tsv"]);
        Assert.NotEqual(files["a/nodes.tsv"], files["b/nodes.tsv"]);
    }

    [Fact]
    public async Task A_batch_has_failed_when_every_comparison_has()
    {
        Submission batch = Submission.Example.With(
            """{ "comparisons": [{ "name": "a", "group": "absent" }, { "name": "b", "where": ["sex=neither"] }] }""");
        JsonNode status = await http.FinishedAsync(await http.SubmitAsync(batch.AsMultipart()), "failed");
        Assert.Equal(400, (int)status["error"]!["status"]!);
        Assert.Equal(2, status["warnings"]!.AsArray().Count);
    }

    [Fact]
    public async Task The_papers_diet_comparisons_give_the_files_of_bgcr_run()
    {
        JsonNode status = await http.FinishesLikeAsync(await http.SubmitAsync(Submission.PapersBatch.AsMultipart()), Submission.PapersBatch.RunLocally());
        Assert.Equal(24, status["comparisons"]!.AsArray().Count);
    }

    [Fact]
    public async Task A_simulation_gives_the_files_of_bgcr_run()
    {
        Submission simulation = Submission.Example.With(
            """{ "group": null, "reference": null, "covariates": null, "top": 15, "simulation": { "rounds": 10 } }""");
        await http.FinishesLikeAsync(await http.SubmitAsync(simulation.AsMultipart()), simulation.RunLocally());
    }
}
