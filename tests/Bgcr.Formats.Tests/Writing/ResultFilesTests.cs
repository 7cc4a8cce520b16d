using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Formats.Writing;

namespace Bgcr.Formats.Tests.Writing;

public sealed class ResultFilesTests
{
    private static readonly AnalysisSpec Example = Analysis.ReadSpec(Repository.PathOf("examples/synthetic/analysis.json"))[0];

    // The low threshold reports nodes that are nested and nodes that are apart.
    private static readonly Lazy<AnalysisResult> Fitted = new(() => Analysis.Run(Example with { Covariates = [], PmapThreshold = 0.002 }));

    [Fact]
    public void A_result_reads_back_whole() =>
        Assert.Equal(JsonSerializer.Serialize(Fitted.Value), JsonSerializer.Serialize((AnalysisResult)Read(Text(Fitted.Value, "result.json"))));

    [Fact]
    public void A_number_that_JSON_cannot_hold_fails_the_write() =>
        Assert.Throws<ArgumentException>(() => Text(Fitted.Value with { Pjap = double.NaN }, "result.json"));

    [Fact]
    public void Fields_that_a_later_release_adds_are_passed_over()
    {
        JsonNode json = JsonNode.Parse(Text(Fitted.Value, "result.json"))!;
        json["later"] = 1;
        json["provenance"]!["spec"]!["later"] = new JsonObject { ["a"] = 1 };

        Assert.Equal(Text(Fitted.Value, "result.json"), Text(Read(json.ToJsonString()), "result.json"));
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "Update Bgcr")]
    [InlineData("\"formatVersion\": 1", "\"version\": 1", "not a whole result")]
    [InlineData("\"pjapBcr\"", "\"other\"", "not a whole result")]
    [InlineData("\"id\":\"N1\"", "\"id\":null", "not a whole result")]
    [InlineData("]\n", "\n", "not a whole result")]
    public void A_later_or_damaged_result_is_refused(string text, string replacement, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(Text(Fitted.Value, "result.json").Replace(text, replacement))).Problem);

    [Fact]
    public void Each_column_of_the_nodes_holds_the_field_of_its_name()
    {
        JsonArray nodes = JsonNode.Parse(Text(Fitted.Value, "result.json"))!["nodes"]!.AsArray();
        Dictionary<string, string>[] rows = Rows(Fitted.Value, "nodes.tsv");

        Assert.Equal(nodes.Count, rows.Length);
        Assert.All(rows.Zip(nodes), pair =>
        {
            Assert.All(pair.First.Where(cell => !cell.Key.Contains(':')), cell => Assert.Equal(Cell(pair.Second![cell.Key]), cell.Value));
            Assert.Equal(pair.Second!["shares"]![1]!["quantiles"]![2]!.ToString(), pair.First["medianLeftShare:high-fibre"]);
        });
    }

    [Fact]
    public void With_three_groups_each_level_has_its_columns()
    {
        using ScratchFolder scratch = new();
        IEnumerable<string> metadata = File.ReadLines(Example.Metadata!).Select((line, row) => $"{line}\t{(row == 0 ? "arm" : "abc"[row % 3])}\n");
        AnalysisSpec spec = Example with { Metadata = scratch.Write("metadata.tsv", string.Concat(metadata)), Group = "arm", Reference = null, Top = 4 };
        AnalysisResult result = Analysis.Run(spec, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(result.Nodes.Select(node => node.Effects![1].EffectUpper), Rows(result, "nodes.tsv").Select(row => Number(row["effectUpper:c"])));
    }

    [Fact]
    public void Each_feature_lists_the_reported_nodes_above_it()
    {
        AnalysisResult result = Fitted.Value;
        Dictionary<string, string>[] rows = Rows(result, "features.tsv");

        Assert.Equal(result.Features.Select(feature => (feature.Id, feature.Lineage![5])), rows.Select(row => (row["id"], row["genus"])));
        Assert.Contains(rows, row => row["sides"].Contains("left,right", StringComparison.Ordinal));
        Assert.All(rows.Index(), row =>
        {
            (NodeResult Node, bool Left)[] above =
            [
                .. from node in result.Nodes
                   let offset = row.Index - node.FirstFeature
                   where node.Reported && offset >= 0 && offset < node.LeftFeatureCount + node.RightFeatureCount
                   select (node, offset < node.LeftFeatureCount),
            ];
            Assert.Equal(string.Join(',', above.Select(step => step.Node.Id)), row.Item["reportedNodes"]);
            Assert.Equal(string.Join(',', above.Select(step => step.Left ? "left" : "right")), row.Item["sides"]);
            double? effect = above is [.., var (nearest, left)] ? (left ? 1 : -1) * nearest.Effect : null;
            Assert.Equal(effect, row.Item["nearestEffect"] is "" ? null : Number(row.Item["nearestEffect"]));
        });
    }

    private static string Cell(JsonNode? value) =>
        value?.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? $"{value}".ToUpperInvariant() : $"{value}";

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static Result Read(string json) => ResultJson.Read(Encoding.UTF8.GetBytes(json), "result.json");

    private static string Text(Result result, string name)
    {
        using MemoryStream stream = new();
        ResultFiles.Of(result).Single(file => file.Name == name).WriteTo(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static Dictionary<string, string>[] Rows(Result result, string name)
    {
        string[][] lines = [.. Text(result, name).TrimEnd('\n').Split('\n').Select(line => line.Split('\t'))];
        Assert.All(lines, line => Assert.Equal(lines[0].Length, line.Length));
        return [.. lines[1..].Select(line => lines[0].Zip(line).ToDictionary())];
    }
}
