using Bgcr.Core;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Trees;

/// <summary>A part of the drawn tree. <paramref name="Row"/> counts from the top, and <paramref name="Height"/> in forks from the rows.</summary>
internal abstract record OutlinePart(double Row, int Height);

/// <summary>
/// A tip, a collapsed clade, or all the clades that branch off a run of quiet nodes, which have no <paramref name="FirstTip"/>.
/// <paramref name="HiddenPmap"/> is the highest inside.
/// </summary>
internal sealed record OutlineRow(double Row, string Label, int FeatureCount, double HiddenPmap, int? FirstTip) : OutlinePart(Row, 0)
{
    public bool IsRun => FirstTip is null;
}

/// <summary>A node, or with none a run of quiet ones. It sits on the line between its sides, which no branch crosses and no other fork shares.</summary>
internal sealed record OutlineFork(double Row, NodeResult? Node, OutlinePart Upper, OutlinePart Lower)
    : OutlinePart(Row, 1 + Math.Max(Upper.Height, Lower.Height));

/// <summary>The tree cut down to a few shown nodes. Its size, and so the depth of the recursion, depends on their number alone.</summary>
internal sealed class TreeOutline
{
    /// <summary>So many quiet nodes in a row on the way to a shown one become one fork.</summary>
    private const int ShortestRun = 3;

    private readonly ResultTree tree;
    private readonly bool[] shown;
    private readonly bool[] open;
    private readonly double[] highestPmap;

    public TreeOutline(ResultTree tree, bool[] shown)
    {
        (this.tree, this.shown) = (tree, shown);
        open = new bool[shown.Length];
        highestPmap = new double[shown.Length];
        for (int node = shown.Length - 1; node >= 0; node--)
        {
            open[node] = shown[node] || IsOpen(tree.Left(node)) || IsOpen(tree.Right(node));
            highestPmap[node] = Math.Max(tree.Nodes[node].Pmap, Math.Max(HighestPmap(tree.Left(node)), HighestPmap(tree.Right(node))));
        }

        Root = AddFork(0);
    }

    public OutlineFork Root { get; }

    public List<OutlineRow> Rows { get; } = [];

    public List<OutlineFork> Forks { get; } = [];

    private bool IsOpen(int vertex) => vertex >= 0 && open[vertex];

    private double HighestPmap(int vertex) => vertex < 0 ? 0 : highestPmap[vertex];

    private OutlinePart Place(int vertex, string label) =>
        IsOpen(vertex) ? AddFork(vertex) : AddRow(label, tree.TipCount(vertex), HighestPmap(vertex), tree.FirstTip(vertex));

    private OutlineFork AddFork(int vertex)
    {
        (int end, int length, double hidden) = (vertex, 0, 0);
        for (; !shown[end] && IsOpen(tree.Left(end)) != IsOpen(tree.Right(end)); length++)
        {
            (int onward, int aside) = IsOpen(tree.Left(end)) ? (tree.Left(end), tree.Right(end)) : (tree.Right(end), tree.Left(end));
            hidden = Math.Max(hidden, Math.Max(tree.Nodes[end].Pmap, HighestPmap(aside)));
            end = onward;
        }

        NodeResult? node = length < ShortestRun ? tree.Nodes[vertex] : null;
        OutlinePart upper = node is null
            ? AddRow($"{Phrases.Number(length)} side branches", tree.TipCount(vertex) - tree.TipCount(end), hidden, firstTip: null)
            : Place(tree.Left(vertex), node.LeftName);
        double between = Rows.Count - 0.5;
        OutlinePart lower = node is null ? AddFork(end) : Place(tree.Right(vertex), node.RightName);
        Forks.Add(new OutlineFork(between, node, upper, lower));
        return Forks[^1];
    }

    private OutlineRow AddRow(string label, int featureCount, double hiddenPmap, int? firstTip)
    {
        Rows.Add(new OutlineRow(Rows.Count, label, featureCount, hiddenPmap, firstTip));
        return Rows[^1];
    }
}
