using Bgcr.Core.Permutations;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using static System.FormattableString;

namespace Bgcr.Core.Analyses;

/// <summary>The warnings that arise from fitting. A method that returns a list returns an empty one where there is nothing to say.</summary>
internal static class AnalysisWarnings
{
    private const int NodesNamed = 10;
    private const int RoundsInspected = 200;
    private const double MostFeatures = 0.75;

    public static Warning[] UnconvergedNodes(NodeResult[] nodes)
    {
        string[] ids = [.. nodes.Where(node => !node.Converged).Select(node => node.Id)];
        string named = string.Join(", ", ids.Take(NodesNamed)) + (ids.Length > NodesNamed ? ", ..." : "");
        return ids.Length == 0 ? [] :
        [
            new("not-converged", Invariant($"The fit did not converge at {ids.Length:N0} of {nodes.Length:N0} nodes ({named}), so their numbers are in doubt. ")
                + "They are marked in the results and still count towards PJAP. Fewer covariates, or a filter such as `minPrevalence`, usually helps."),
        ];
    }

    public static Warning[] TaxaOutOfReach(GlobalTest test, double fdr) => test.LeastPValue <= fdr ? [] :
    [
        new("taxa-out-of-reach", Invariant($"No q-value can be below {test.LeastPValue:0.###} in this design, so no taxon can be reported at {fdr}, ")
            + "whatever the data. That is no evidence against a difference. Read the fold changes, raise `taxaFdr`, or add samples."),
    ];

    public static IEnumerable<Warning> MostFeaturesDiffer(TaxonResult[] taxa) =>
        from taxon in taxa
        where taxon is { Rank: TaxonResult.FeatureRank, Untested: null }
        group taxon by taxon.Contrast into tested
        let reported = tested.Count(taxon => taxon.Reported)
        where reported > MostFeatures * tested.Count()
        select new Warning(
            "most-features-differ",
            $"For {Phrases.Quote(tested.Key)}, {Phrases.Number(reported)} of {Phrases.Count(tested.Count(), "tested feature")} differ, so there is no "
            + "unchanged majority to measure against. The fold changes then depend on which features came to be the reference: "
            + "read them beside the mean shares in taxa.tsv.");

    public static Warning[] FixedGrid(AnalysisSpec spec) => spec.NuGrid is not { } points ? [] :
    [
        new("fixed-nu-grid", Invariant($"nu was averaged over {points} fixed values, as in the authors' R package. ")
            + "With many samples a coarse grid misses the peak and can move the Bayes factors far. Leave out `nuGrid` for the converged integral."),
    ];

    public static Warning UnequalDepth(DepthCheck check, int reported)
    {
        string nodes = reported == 0 ? "" : Invariant($", and {check.SurvivingNodeCount:N0} of the {reported:N0} reported nodes remain");
        return new("unequal-depth", $"{DepthsDiffer(check.DepthRatio)} At matched depth the verdict {(check.VerdictSurvives ? "holds" : "does not hold")}{nodes}. "
            + "Run with `matchDepth` to make that the main result.");
    }

    public static Warning DepthCheckImpossible(double depthRatio, InputException problem) =>
        new("unequal-depth", $"{DepthsDiffer(depthRatio)} The check at matched depth could not be run: {problem.Problem}");

    public static Warning[] FewRelabellings(PermutationWorkload workload)
    {
        Design observed = workload.Relabelling.Design;
        int inspected = Math.Min(workload.Count, RoundsInspected);
        int unchanged = Enumerable.Range(0, inspected).Select(workload.Relabelling.Permuted)
            .Count(design => design.Groups.AsSpan().SequenceEqual(observed.Groups) && design.Exposure.AsSpan().SequenceEqual(observed.Exposure));
        return unchanged < 0.025 * inspected ? [] :
        [
            new("few-relabellings", Invariant($"{unchanged} of the first {inspected} permutations left every label in place: the design allows so few ")
                + "arrangements that the p-values cannot be small, whatever the data. A large p-value here is no evidence against a difference."),
        ];
    }

    private static string DepthsDiffer(double ratio) =>
        Invariant($"The groups' median depths differ by {ratio:0.0} times, and unequal depth alone can look like a difference.");
}
