using Bgcr.Core.Results;
using Bgcr.Formats.Specs;
using Bgcr.Formats.Writing;

namespace Bgcr.Cli.Tests;

public sealed class BatchTests : CommandTests
{
    private const string Batch = """
        {
          "table": "table.tsv", "tree": "tree.nwk", "metadata": "metadata.tsv", "taxonomy": "taxonomy.tsv", "group": "diet", "reference": "low-fibre",
          "comparisons": [
            { "name": "=crude" },
            { "name": "typo", "covariates": ["agee"] },
            { "name": "age and sex", "covariates": ["age", "sex"] }
          ]
        }
        """;

    public BatchTests() => Scratch.Write("study/batch.json", Batch);

    [Fact]
    public void A_failing_comparison_does_not_sink_the_rest()
    {
        BgcrOutcome run = Bgcr("run study/batch.json --out out").Exited(2);
        Bgcr($"run {Spec} --out alone").Exited(0);

        IReadOnlyList<BatchEntry> entries = BatchIn("out").Comparisons;
        Assert.Equal(["crude", "typo", "age-and-sex"], entries.Select(entry => entry.Folder));
        Assert.Equal([ResultIn("out/crude").Pjap, null, ResultIn("alone").Pjap], entries.Select(entry => entry.Pjap));
        Assert.Equal(Scratch.Read("alone/nodes.tsv"), Scratch.Read("out/age-and-sex/nodes.tsv"));
        Assert.Contains($"error: typo: {KeyMentions.AsFlags(entries[1].Error!)}", run.Errors);
        Assert.Contains("Did you mean 'age'?", entries[1].Error);
        Assert.False(Directory.Exists(Scratch["out/typo"]));
        Assert.Equal(["name", "'=crude", "typo", "age and sex"], File.ReadLines(Scratch["out/batch.tsv"]).Select(line => line.Split('\t')[0]));
    }

    [Fact]
    public void A_comparison_is_not_affected_by_how_an_earlier_one_reads_a_column()
    {
        string[] doses = ["0,5", "1,5", "4,5"];
        string[] lines = Scratch.Read("study/metadata.tsv").TrimEnd().Split('\n');
        Scratch.Write("study/metadata.tsv", string.Concat(lines.Select((line, row) => $"{line}\t{(row == 0 ? "dose" : doses[row % 3])}\n")));
        Scratch.Write("study/doses.json", """
            {
              "table": "table.tsv", "tree": "tree.nwk", "metadata": "metadata.tsv", "group": "diet", "covariates": ["dose"], "top": 8,
              "comparisons": [{ "name": "levels", "categorical": ["dose"] }, { "name": "number" }]
            }
            """);

        Bgcr("run study/doses.json --out out").Exited(0);
        Bgcr("run --table study/table.tsv --tree study/tree.nwk --metadata study/metadata.tsv --group diet --covariates dose --top 8 --out alone").Exited(0);

        Assert.Equal(Scratch.Read("alone/nodes.tsv"), Scratch.Read("out/number/nodes.tsv"));
        Assert.NotEqual(Scratch.Read("alone/nodes.tsv"), Scratch.Read("out/levels/nodes.tsv"));
    }

    [Fact]
    public void A_flag_beats_every_comparison_and_a_later_run_leaves_nothing_stale()
    {
        Bgcr("run study/batch.json --covariates sex --out out").Exited(0);
        Assert.All(BatchIn("out").Comparisons, entry => Assert.Equal(["sex"], entry.Covariates));

        Bgcr("run study/batch.json --out out").Exited(2);
        Assert.False(Directory.Exists(Scratch["out/typo"]));

        Bgcr($"run {Spec} --out out").Exited(0);
        Bgcr($"run {Spec} --out fresh").Exited(0);
        AssertSameFiles("fresh", "out");
    }

    [Fact]
    public void The_files_are_read_once()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There is no /dev/stdin.");
        using BgcrProcess bgcr = new(Scratch.Root, ["run", "study/batch.json", "--table", "/dev/stdin", "--covariates", "sex", "--out", "out"]);

        bgcr.Input.Write(Scratch.Read("study/table.tsv"));
        bgcr.Input.Close();

        bgcr.Wait().Exited(0);
        Assert.Equal(3, BatchIn("out").Comparisons.Count(entry => entry.Pjap is not null));
    }

    [Fact]
    public void Report_redraws_a_batch()
    {
        Bgcr("run study/batch.json --out out").Exited(2);

        Bgcr("report out --out again").Exited(0);

        AssertSameFiles("out", "again");
    }

    [Fact]
    public void The_papers_application_runs_as_one_batch()
    {
        string[] spec = ["run", Repository.PathOf("examples/american-gut/diet.json"), "--out", "out"];

        BgcrProcess.Run(Scratch.Root, [.. spec, .. ExpectedValueTests.FilesOf("american-gut")]).Exited(0);

        IReadOnlyList<BatchEntry> entries = BatchIn("out").Comparisons;
        Assert.Equal(8, entries.GroupBy(entry => entry.Group).Count(food => food.Select(entry => entry.Covariates.Count).SequenceEqual([0, 5, 12])));
        Assert.All(entries, entry => Assert.Equal((3068, 75), (entry.SampleCount, entry.FeatureCount)));
        double expected = ExpectedValueTests.Case("default-whole-grain-adjusted").GetProperty("pjap").GetDouble();
        Assert.Equal(expected, entries.Single(entry => entry.Name == "whole_grain, all").Pjap!.Value, tolerance: 0.005);
    }

    private BatchResult BatchIn(string folder) => ResultJson.ReadBatch(File.ReadAllBytes(Scratch[$"{folder}/batch.json"]), "batch.json");
}
