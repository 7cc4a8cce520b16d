using Bgcr.Core.Fitting;
using Bgcr.Core.Results;

namespace Bgcr.Core.Analyses;

/// <summary>Holds an answer to the one at matched depth. Thinning keeps the tree, so their nodes correspond.</summary>
internal static class DepthComparison
{
    public static DepthCheck Of(TreeAnswer main, TreeAnswer matched, double depthRatio) => new()
    {
        DepthRatio = depthRatio,
        Pjap = matched.Global.Pjap,
        LogBayesFactor = matched.Global.LogBayesFactor,
        Evidence = matched.Global.Evidence,
        VerdictSurvives = Direction(main) == Direction(matched) && (Direction(main) == 0 || main.Decision.RejectNull == matched.Decision.RejectNull),
        SurvivingNodeCount = Enumerable.Range(0, main.Fits.Length).Count(node => main.Reports(node) && Survives(node, main, matched)),
    };

    /// <summary>Whether a node is reported at matched depth, with its largest effect in the same direction.</summary>
    public static bool Survives(int node, TreeAnswer main, TreeAnswer matched)
    {
        (int largest, EffectPosterior effect) = main.Beliefs.EffectsAt(node).Index().MaxBy(level => Math.Abs(level.Item.Mean));
        return matched.Reports(node) && effect.Mean * matched.Beliefs.EffectsAt(node)[largest].Mean > 0;
    }

    private static int Direction(TreeAnswer answer) => Math.Sign(answer.Global.Evidence.CompareTo(EvidenceGrade.Inconclusive));
}
