using System.Globalization;
using Bgcr.Core.Results;

namespace Bgcr.Cli.Tests;

public sealed class TaxaFilesTests : CommandTests
{
    [Fact]
    public void The_example_finds_its_planted_genera_and_the_table_repeats_the_result()
    {
        Bgcr($"run {Spec} --out out").Exited(0);

        Dictionary<string, string>[] rows = Table("out/taxa.tsv");
        IReadOnlyList<TaxonResult> taxa = ResultIn("out").Taxa!;
        Assert.Equal(taxa.Select(taxon => (taxon.Rank, taxon.Id, taxon.Effect, taxon.QValue)), rows.Select(row => (row["rank"], row["id"], Number(row["effect"]), Number(row["qValue"]))));
        Assert.Equal(taxa.Select(taxon => (double?)taxon.Prevalence[1]), rows.Select(row => Number(row["prevalence:high-fibre"])));
        Assert.True(taxa.Single(taxon => taxon.Id == "Faecalibacterium") is { Reported: true, EffectLower: > 0 });
        Assert.True(taxa.Single(taxon => taxon.Id == "Subdoligranulum") is { Reported: true, EffectUpper: < 0 });
        Assert.False(taxa.Single(taxon => taxon.Id == "Bifidobacterium").Reported);
    }

    [Fact]
    public void With_three_groups_the_features_carry_their_nodes_largest_contrast_and_its_name()
    {
        Bgcr($"report {Repository.PathOf("tests/Bgcr.Cli.Tests/Format1/levels")} --out stored").Exited(0);
        AnalysisResult stored = ResultIn("stored");
        LevelEffect[] effects = [stored.Nodes[0].Effects![0] with { Effect = 0.1 }, stored.Nodes[0].Effects![1] with { Effect = -2 }];
        NodeResult[] nodes = [stored.Nodes[0] with { Reported = true, Effects = effects }, .. stored.Nodes.Skip(1).Select(node => node with { Reported = false })];

        Formats.Analysis.Write(stored with { Nodes = nodes }, Scratch["out"]);

        Dictionary<string, string> left = Table("out/features.tsv")[0], right = Table("out/features.tsv")[^1];
        Assert.Equal(("-2", effects[1].Level, "0.1"), (left["nearestEffect"], left["nearestContrast"], left[$"nearestEffect:{effects[0].Level}"]));
        Assert.Equal(("2", "-0.1"), (right["nearestEffect"], right[$"nearestEffect:{effects[0].Level}"]));
    }

    [Fact]
    public void Too_few_permutations_to_confirm_a_verdict_do_not_speak_against_it() =>
        Assert.DoesNotContain("does not confirm", Bgcr($"run {Spec} --top 30 --permutations 9 --out out").Exited(0).Output.ReplaceLineEndings(" "));

    private static double? Number(string cell) => cell == "" ? null : double.Parse(cell, CultureInfo.InvariantCulture);

    private Dictionary<string, string>[] Table(string name)
    {
        string[][] lines = [.. File.ReadLines(Scratch[name]).Select(line => line.Split('\t'))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
