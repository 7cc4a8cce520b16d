using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Analyses;

/// <summary>Whether the data hold more changes than the paper's prior allows for. Its PMAPs are then too low, and it misses nodes unawares.</summary>
internal static class PriorStrain
{
    private const double ClearPValue = 0.01;
    private const double ClearBayesFactor = 10;

    public static bool IsFound(TreeAnswer answer, BinaryTree tree, double? globalPValue, CancellationToken cancellation)
    {
        // Many weak changes move the p-value, and leave the Bayes factor cold.
        if (answer.Global.Evidence <= EvidenceGrade.Inconclusive)
        {
            return globalPValue <= ClearPValue;
        }

        // With alpha pinned, chains are the prior's only way to allow for more changes.
        bool isTauAtLimit = answer.Model.Tau is null && answer.Global.Prior.Tau >= answer.Model.TauMax;
        return isTauAtLimit
            || PriorGrid.MeanLogBayesFactor(tree, answer.Graph, cancellation) > answer.Global.LogBayesFactor + Math.Log(ClearBayesFactor);
    }
}
