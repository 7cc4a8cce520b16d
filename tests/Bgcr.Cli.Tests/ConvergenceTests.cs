using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Formats;

namespace Bgcr.Cli.Tests;

public class ConvergenceTests
{
    /// <summary>All-or-nothing pairs give the integral over the scales cliffs, which take far more points than a peak does.</summary>
    [Fact]
    public void Every_fit_converges_on_real_pairs()
    {
        static string PathOf(string name) => SharedData.PathOf($"data/crohns-qiita-2538/{name}");
        using ScratchFolder folder = new();

        BgcrOutcome outcome = BgcrProcess.Run(folder.Root, [
            "simulate", "--table", PathOf("table.biom"), "--tree", PathOf("sepp-insertion-tree.qza"), "--metadata", PathOf("metadata.tsv"),
            "--subject", "host_subject_id", "--paired", "--top", "100", "--rounds", "20", "--increases", "900", "--methods", "bgcr",
            "--skip-taxa", "--out", "out"]).Exited(0);

        Assert.Contains("Each of 20 rounds", outcome.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("did not converge", outcome.Errors, StringComparison.Ordinal);
    }

    /// <summary>The expected value is from nested adaptive rules over each scale, which share no points between the hypotheses.</summary>
    [Fact]
    public void A_ridge_that_only_the_alternative_climbs_is_counted()
    {
        AnalysisSpec spec = new()
        {
            Table = SharedData.PathOf("data/risk/table.tsv.gz"),
            Tree = SharedData.PathOf("data/risk/tree.nwk"),
            Metadata = SharedData.PathOf("data/risk/metadata.tsv"),
            Where = ["diagnosis=control"],
            Group = "site",
            Subject = "subject",
            SkipTaxa = true,
        };

        AnalysisResult result = Analysis.Run(spec, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(-1.448, result.Nodes.Single(node => node.Id == "N2392").LogBayesFactor, 0.01);
    }
}
