using Bgcr.Core.Fitting;
using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Analyses;

/// <summary>Fits the reported nodes again with a dispersion for each group, and marks those that are then no longer reported.</summary>
internal static class SpreadComparison
{
    /// <summary>The refits run on one thread, unasked, so they stop at this estimate of their time.</summary>
    private const double MostSeconds = 20;

    public static AnalysisResult AddTo(AnalysisResult result, TreeAnswer answer, Design design, byte[][] nodes, CancellationToken cancellation)
    {
        NodeModel model = answer.Beliefs.LeadingModel;
        if (design.Exposure is not null || model.GroupDispersion || result.Decision.ReportedCount == 0)
        {
            return result;
        }

        model = model with { GroupDispersion = true };
        List<int> chosen = Affordable(result, design, model, nodes);
        NodeFitter fitter = new(model);
        NodeFit?[] refits = new NodeFit?[nodes.Length];
        double[] changes = new double[nodes.Length];
        foreach (int node in chosen)
        {
            NodeFit refit = refits[node] = fitter.Fit(nodes[node], design, withEffects: true, cancellation);
            changes[node] = refit.LogBayesFactor - answer.Beliefs.LogBayesFactorAt(node);
        }

        double[] pmaps = answer.Beliefs.PmapsAfter(changes), qValues = DecisionRule.QValues(pmaps);
        NodeResult[] marked = [.. result.Nodes.Select((node, index) => refits[index] is not { } refit ? node : node with
        {
            PmapGroupDispersion = pmaps[index],
            SurvivesGroupDispersion = answer.Rule.Reports(pmaps[index], qValues[index]) && answer.AgreesWith(index, refit.Effects),
        })];
        int unconverged = refits.Count(refit => refit is { Converged: false });
        return result with
        {
            SpreadCheck = new SpreadCheck
            {
                CheckedNodeCount = chosen.Count,
                SurvivingNodeCount = marked.Count(node => node.SurvivesGroupDispersion == true),
            },
            Nodes = marked,
            Warnings = [.. result.Warnings, .. RefitWarnings.Unconverged(unconverged, "the spread check")],
        };
    }

    private static List<int> Affordable(AnalysisResult result, Design design, NodeModel model, byte[][] nodes)
    {
        List<int> chosen = [];
        if (design.GroupCount + (design.Subjects is null ? 0 : 1) > ModelLimits.NestedIntegrals)
        {
            return chosen;
        }

        double seconds = 0;
        foreach (NodeResult node in NodeOrder.Reported(result.Nodes))
        {
            int index = BinaryTree.IndexOf(node.Id);
            seconds += 2 * FitCost.Seconds(nodes[index], model, design);
            if (seconds > MostSeconds)
            {
                break;
            }

            chosen.Add(index);
        }

        return chosen;
    }
}
