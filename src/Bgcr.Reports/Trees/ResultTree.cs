using Bgcr.Core.Naming;
using Bgcr.Core.Results;
using Bgcr.Core.Studies;

namespace Bgcr.Reports.Trees;

/// <summary>
/// The shape of a result's tree. A vertex is a node's index, or the complement (<c>~index</c>) of a feature's.
/// Nodes are in preorder, so children follow from the sizes of the two sides.
/// </summary>
internal sealed class ResultTree(AnalysisResult result)
{
    public AnalysisResult Result => result;

    public IReadOnlyList<NodeResult> Nodes => result.Nodes;

    public string[] ShortIdsOfTips { get; } = ShortIds.Of(result.Features);

    public static int IndexOf(NodeResult node) => BinaryTree.IndexOf(node.Id);

    public int Left(int node) => Nodes[node].LeftFeatureCount == 1 ? ~Nodes[node].FirstFeature : node + 1;

    public int Right(int node) =>
        Nodes[node].RightFeatureCount == 1 ? ~(Nodes[node].FirstFeature + Nodes[node].LeftFeatureCount) : node + Nodes[node].LeftFeatureCount;

    public int FirstTip(int vertex) => vertex < 0 ? ~vertex : Nodes[vertex].FirstFeature;

    public int TipCount(int vertex) => vertex < 0 ? 1 : Nodes[vertex].LeftFeatureCount + Nodes[vertex].RightFeatureCount;
}
