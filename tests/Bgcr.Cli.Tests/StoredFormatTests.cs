using System.Text.Json.Nodes;
using Bgcr.Formats;
using Bgcr.Formats.Writing;

namespace Bgcr.Cli.Tests;

/// <summary>Format1 holds a spec and its results as version 1 wrote them. Every later release must open them: never regenerate them.</summary>
public sealed class StoredFormatTests : CommandTests
{
    private static readonly string Stored = Repository.PathOf("tests/Bgcr.Cli.Tests/Format1");

    [Theory]
    [InlineData("groups/result.json")]
    [InlineData("levels/result.json")]
    [InlineData("exposure/result.json")]
    [InlineData("taxa/result.json")]
    [InlineData("simulation/result.json")]
    [InlineData("batch.json")]
    public void Every_stored_value_survives_reading(string name)
    {
        byte[] stored = File.ReadAllBytes(Path.Combine(Stored, name));
        using MemoryStream rewritten = new();

        (ResultJson.IsBatch(stored) ? ResultFiles.Of(ResultJson.ReadBatch(stored, name)) : ResultFiles.Of(ResultJson.Read(stored, name)))[0]
            .WriteTo(rewritten);

        Assert.Empty(JsonLeaves.Of(JsonNode.Parse(stored)).Except(JsonLeaves.Of(JsonNode.Parse(rewritten.ToArray()))));
    }

    [Fact]
    public void The_stored_results_can_be_redrawn()
    {
        BgcrProcess.Run(Scratch.Root, "report", Stored, "--out", "out").Exited(0);

        Assert.Equal(
            ["exposure/report.html", "groups/report.html", "index.html", "levels/report.html", "simulation/report.html"],
            Scratch.Files("out").Where(name => name.EndsWith(".html", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_stored_spec_means_what_it_meant()
    {
        string copy = Scratch.Write("spec.json", File.ReadAllText(Path.Combine(Stored, "spec.json")));

        Assert.All(Analysis.ReadSpec(copy).SkipLast(1), spec =>
        {
            Core.Specs.AnalysisSpec then = Analysis.ReadResult(Path.Combine(Stored, spec.Name!, "result.json")).Provenance.Spec;
            Assert.Equivalent(
                new { then.Group, then.Exposure, then.Covariates, then.Where, then.Top, then.Fdr, then.BetaSd, then.GammaSd, then.KappaEqualsTau, then.Seed },
                spec);
        });
    }
}
