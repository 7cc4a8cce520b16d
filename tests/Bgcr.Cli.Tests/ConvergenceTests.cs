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
}
