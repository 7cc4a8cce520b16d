using Bgcr.Core.Fitting;
using Bgcr.Core.Naming;
using Bgcr.Core.Results;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>Puts together what a result says about each node.</summary>
internal static class NodeTable
{
    public static NodeResult[] Of(BinaryTree tree, StudyDescription study, TreeAnswer answer, CellGrid cells, byte[][] packedNodes)
    {
        (string Left, string Right)[] names = NodeNamer.Name(tree, study.Features, study.Ranks);
        double[] independentPmaps = answer.Graph.Pmaps(answer.Model.Independent());
        SampleShares?[] sampleShares = NodeShares.OfLeadingNodes(packedNodes, answer.Pmaps);
        NodeResult[] results = new NodeResult[tree.Nodes.Length];
        for (int index = 0; index < results.Length; index++)
        {
            TreeNode node = tree.Nodes[index];
            NodeFit fit = answer.Fits[index];
            results[index] = new NodeResult
            {
                Id = BinaryTree.IdOf(index),
                Parent = node.Parent < 0 ? null : results[node.Parent].Id,
                LeftTip = study.Features[node.FirstTip].Id,
                RightTip = study.Features[node.SplitTip].Id,
                FirstFeature = node.FirstTip,
                LeftFeatureCount = node.SplitTip - node.FirstTip,
                RightFeatureCount = node.EndTip - node.SplitTip,
                LeftName = names[index].Left,
                RightName = names[index].Right,
                Label = node.Label,
                BranchLength = node.Length,
                Synthetic = node.Synthetic,
                LogM0 = fit.LogM0,
                LogM1 = fit.LogM0 + fit.LogBayesFactor,
                LogBayesFactor = fit.LogBayesFactor,
                Pmap = answer.Pmaps[index],
                PmapBcr = independentPmaps[index],
                QValue = answer.QValues[index],
                Reported = answer.Reports(index),
                Effect = fit.Effects[0].Mean,
                EffectSd = fit.Effects[0].Sd,
                EffectLower = fit.Effects[0].Lower,
                EffectUpper = fit.Effects[0].Upper,
                Effects = fit.Effects.Length > 1 ? LevelEffects(fit, study.Groups) : null,
                Converged = fit.Converged,
                Shares = ((FitWorkload)cells.Workload).ReadShares(cells[index, 0]),
                SampleShares = sampleShares[index],
            };
        }

        return results;
    }

    private static LevelEffect[] LevelEffects(NodeFit fit, IReadOnlyList<GroupSummary> groups) =>
        [.. fit.Effects.Select((effect, index) => new LevelEffect
        {
            Level = groups[index + 1].Name,
            Effect = effect.Mean,
            EffectSd = effect.Sd,
            EffectLower = effect.Lower,
            EffectUpper = effect.Upper,
        })];
}
