using Bgcr.Core.Fitting;
using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>Fits the reported nodes again with a dispersion for each group, and marks those that are then no longer reported.</summary>
internal static class SpreadComparison
{
    /// <summary>Nobody asked for the refits. They may take as long as the main fits did, within these bounds on the estimate.</summary>
    private const double LeastSeconds = 10, MostSeconds = 120;

    /// <summary>With subjects, one refit can hold a few hundred megabytes.</summary>
    private const int MostThreads = 4;

    public static AnalysisResult AddTo(
        AnalysisResult result, TreeAnswer answer, Design design, byte[][] nodes, int threads, CancellationToken cancellation)
    {
        NodeModel model = answer.Beliefs.LeadingModel;
        if (design.Exposure is not null || model.GroupDispersion || result.Decision.ReportedCount == 0)
        {
            return result;
        }

        double budget = Math.Clamp(nodes.Sum(node => 2 * FitCost.Seconds(node, model, design)), LeastSeconds, MostSeconds);
        model = model with { GroupDispersion = true };

        // A pair holds a design of its own, so it is made again for its fit and not kept for thousands of nodes.
        GroupPair PairAt(int node) => GroupPair.Of(nodes[node], design, answer.Beliefs.EffectsAt(node));
        int[] affordable = [.. NodeOrder.Reported(result.Nodes)
            .Select(node => BinaryTree.IndexOf(node.Id))
            .TakeWhile(node => (budget -= PairAt(node).Seconds(model)) > 0)];

        // With subjects there are three scales, and Laplace's own error is larger than this tolerance.
        FitTolerance tolerance = design.Subjects is null ? FitTolerance.Reported : FitTolerance.Ranked;
        NodeFit?[] refits = new NodeFit?[nodes.Length];
        double[] changes = new double[nodes.Length];
        bool[] keepsDirection = new bool[nodes.Length];
        Threads.ForEach(affordable.Length, Math.Min(threads, MostThreads), () =>
        {
            NodeFitter fitter = new(model);
            return place =>
            {
                int node = affordable[place];
                GroupPair pair = PairAt(node);
                NodeFit refit = refits[node] = fitter.Fit(pair.Node, pair.Design, tolerance, cancellation);
                changes[node] = refit.LogBayesFactor - answer.Beliefs.LogBayesFactorAt(node);
                keepsDirection[node] = refit.Effects[0].Mean * pair.Direction > 0;
            };
        });

        double[] pmaps = answer.Beliefs.PmapsAfter(changes), qValues = DecisionRule.QValues(pmaps);
        NodeResult[] marked = [.. result.Nodes.Select((node, index) => refits[index] is null ? node : node with
        {
            PmapGroupDispersion = pmaps[index],
            SurvivesGroupDispersion = answer.Rule.Reports(pmaps[index], qValues[index]) && keepsDirection[index],
        })];
        int unconverged = refits.Count(refit => refit is { Converged: false });
        return result with
        {
            SpreadCheck = new SpreadCheck
            {
                CheckedNodeCount = refits.Count(refit => refit is not null),
                SurvivingNodeCount = marked.Count(node => node.SurvivesGroupDispersion == true),
            },
            Nodes = marked,
            Warnings = [.. result.Warnings, .. RefitWarnings.Unconverged(unconverged, "the spread check")],
        };
    }
}
