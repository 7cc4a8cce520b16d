using System.Globalization;
using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;

namespace Bgcr.Formats.Tests.Library;

public sealed class AnalysisTests
{
    private static readonly AnalysisSpec Example = Assert.Single(Analysis.ReadSpec(Repository.PathOf("examples/synthetic/analysis.json")));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void The_docs_study_in_memory_differs_between_a_and_b()
    {
        AnalysisResult result = DocumentedStudy.Run();

        NodeResult node = Assert.Single(result.Nodes, node => node.Reported);
        Assert.Equal(("a", "b"), (node.LeftTip, node.RightTip));
        Assert.InRange(2 * Math.Log(10.0 / 90), node.EffectLower, node.EffectUpper);
        string source = File.ReadAllText(Repository.PathOf("tests/Bgcr.Formats.Tests/Library/DocumentedStudy.cs")).Replace("\n        ", "\n");
        Assert.Contains(Markdown.CodeBlocks("docs/library.md", "csharp").Last(), source);
    }

    [Fact]
    public void A_study_in_memory_gives_what_its_files_give()
    {
        AnalysisResult fromFiles = Analysis.Run(Example, cancellation: Cancellation);
        AnalysisResult fromMemory = Analysis.Run(Example with { Table = null, Tree = null, Taxonomy = null }, new() { Data = Load() }, Cancellation);

        Assert.Equal(fromFiles.Nodes.Select(node => (node.LeftName, node.Pmap)), fromMemory.Nodes.Select(node => (node.LeftName, node.Pmap)));
    }

    [Fact]
    public void Bad_specs_and_bad_data_are_input_errors()
    {
        StudyData data = Load();
        string Problem(AnalysisSpec spec, StudyData? study = null) =>
            Assert.Throws<InputException>(() => Analysis.Run(spec, new() { Data = study }, Cancellation)).Problem;

        Assert.Contains("`tau` must be", Problem(Example with { Tau = double.NaN }));
        Assert.Contains("`orientation` must be", Problem(Example with { Orientation = (TableOrientation)7 }));
        Assert.Contains("2 values for 120 samples", Problem(Example, data with { Counts = new Dictionary<string, long[]> { ["a"] = [1, 2] } }));
        Assert.Contains(
            "negative", Problem(Example, data with { Counts = data.Counts.ToDictionary(row => row.Key, row => Array.ConvertAll(row.Value, count => -count)) }));
    }

    [Fact]
    public void Ids_in_memory_are_never_taken_for_syntax_and_the_hash_follows_the_counts()
    {
        StudyData data = new()
        {
            SampleIds = ["# 1", "#q2:types", "a\tb", "Total"],
            Counts = new Dictionary<string, long[]> { ["#a"] = [9, 8, 1, 2], ["taxonomy"] = [1, 2, 9, 8] },
            Metadata = new Dictionary<string, string?[]> { ["arm"] = ["x", "x", "y", "y"] },
            Newick = "('#a',taxonomy);",
        };
        StudyData changed = data with { Counts = new Dictionary<string, long[]>(data.Counts) { ["#a"] = [9, 8, 1, 3] } };
        AnalysisResult Run(StudyData study) => Analysis.Run(new() { Group = "arm" }, new() { Data = study }, Cancellation);

        AnalysisResult result = Run(data);

        Assert.Equal((4, 2, 40L), (result.SampleCount, result.FeatureCount, result.ReadCount));
        Assert.Equal([false, true, true], result.Provenance.Inputs.Zip(Run(changed).Provenance.Inputs, (one, other) => one.Sha256 == other.Sha256));
    }

    [Fact]
    public async Task Messages_do_not_depend_on_the_culture()
    {
        CultureInfo culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberGroupSeparator, culture.NumberFormat.NumberDecimalSeparator) = (".", ",");
        StudyData data = Load();
        data.Counts.First().Value[0] = 20_000_000_000_000;

        InputException error = await Assert.ThrowsAsync<InputException>(() => Task.Run(
            () =>
            {
                CultureInfo.CurrentCulture = culture;
                Analysis.Run(Example, new() { Data = data }, Cancellation);
            },
            Cancellation));

        Assert.Contains("limit of 10,000,000,000,000 reads", error.Problem);
    }

    [Fact]
    public void A_simulation_has_a_method_of_its_own()
    {
        AnalysisSpec spec = Example with { Top = 10, Simulation = new() { Rounds = 2, Methods = ["dm"] } };

        Assert.Equal(2, Analysis.Simulate(spec, cancellation: Cancellation).RoundCount);
        Assert.Throws<ArgumentException>(() => Analysis.Run(spec, cancellation: Cancellation));
    }

    private static StudyData Load()
    {
        static string[][] Rows(string? path) => [.. File.ReadLines(path!).Select(line => line.Split('\t'))];
        string[][] table = Rows(Example.Table);
        string[][] metadata = Rows(Example.Metadata);
        return new()
        {
            SampleIds = table[0][1..],
            Counts = table[1..].ToDictionary(row => row[0], row => Array.ConvertAll(row[1..], cell => long.Parse(cell, CultureInfo.InvariantCulture))),
            Metadata = metadata[0].Index().Skip(1)
                .ToDictionary(column => column.Item, column => metadata[1..].Select(string? (row) => row[column.Index]).ToArray()),
            Newick = File.ReadAllText(Example.Tree!),
            Taxonomy = Rows(Example.Taxonomy)[1..].ToDictionary(row => row[0], row => row[1]),
        };
    }
}
