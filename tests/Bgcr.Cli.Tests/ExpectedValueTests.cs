using System.Text.Json;

namespace Bgcr.Cli.Tests;

/// <summary>Holds <c>result.json</c> to per-node values from the authors' R code and from an independent implementation.</summary>
public sealed class ExpectedValueTests
{
    private static readonly (string Field, double Tolerance)[] Converged =
    [
        ("sampleCount", 0), ("featureCount", 0), ("alpha", 1e-9), ("tau", 0.05), ("pjap", 0.005), ("logNullProbability", 0.05), ("logM0", 0.01),
        ("logM1", 0.01), ("logBayesFactor", 0.01), ("pmap", 0.005), ("pmapBcr", 0.005), ("effect", 0.005), ("effectSd", 0.005),
    ];

    private static readonly (string Field, double Tolerance)[] FixedGrid = [("pjap", 1e-4), ("logBayesFactor", 1e-4), ("pmap", 1e-4), ("pmapBcr", 1e-4)];

    internal static JsonElement Case(string name) => JsonElement.Parse(File.ReadAllBytes(SharedData.PathOf($"expected/{name}.json")));

    internal static string[] FilesOf(string study) =>
    [
        "--table", SharedData.PathOf($"data/{study}/table.tsv"),
        "--tree", SharedData.PathOf($"data/{study}/tree.nwk"),
        "--metadata", SharedData.PathOf($"data/{study}/metadata.tsv"),
    ];

    [Theory]
    [InlineData("default-fruit")]
    [InlineData("default-small-numeric")]
    [InlineData("default-whole-grain-adjusted")]
    [InlineData("r-fruit")]
    [InlineData("r-fruit-adjusted")]
    [InlineData("r-fruit-unadjusted")]
    [InlineData("r-sex-21-points")]
    public void The_result_agrees(string name)
    {
        JsonElement expected = Case(name);
        AssertAgrees(expected, FilesOf(expected.GetProperty("study").GetString()!));
    }

    [Fact]
    public void The_synthetic_example_agrees_without_any_outside_data()
    {
        static string Example(string name) => Repository.PathOf($"examples/synthetic/{name}");
        AssertAgrees(
            JsonElement.Parse(File.ReadAllBytes(Repository.PathOf("tests/Bgcr.Cli.Tests/Expected/synthetic.json"))),
            ["--table", Example("table.tsv"), "--tree", Example("tree.nwk"), "--metadata", Example("metadata.tsv")]);
    }

    private static void AssertAgrees(JsonElement expected, string[] files)
    {
        string[] arguments = [.. expected.GetProperty("arguments").EnumerateArray().Select(argument => argument.GetString()!)];
        using ScratchFolder scratch = new();

        BgcrProcess.Run(scratch.Root, ["run", .. files, .. arguments, "--out", "out"]).Exited(0);

        JsonElement actual = JsonElement.Parse(scratch.Read("out/result.json"));
        (string, double)[] tolerances = arguments.Contains("--nu-grid") ? FixedGrid : Converged;
        Dictionary<string, JsonElement> expectedNodes = Nodes(expected);
        Dictionary<string, JsonElement> actualNodes = Nodes(actual);
        Assert.Equal(expectedNodes.Keys.Order(), actualNodes.Keys.Order());
        Assert.Empty(Differences("result", expected, actual, tolerances));
        Assert.Empty(expectedNodes.SelectMany(node => Differences(node.Key, node.Value, actualNodes[node.Key], tolerances)));
    }

    private static Dictionary<string, JsonElement> Nodes(JsonElement result) =>
        result.GetProperty("nodes").EnumerateArray().ToDictionary(node => $"{node.GetProperty("leftTip")}|{node.GetProperty("rightTip")}");

    private static IEnumerable<string> Differences(string place, JsonElement expected, JsonElement actual, (string Field, double Tolerance)[] limits) =>
        from limit in limits
        where expected.TryGetProperty(limit.Field, out _)
        let want = expected.GetProperty(limit.Field).GetDouble()
        let got = actual.GetProperty(limit.Field).GetDouble()
        where !(Math.Abs(got - want) <= limit.Tolerance)
        select $"{place}: {limit.Field} is {got}, not {want}";
}
