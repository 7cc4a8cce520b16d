using Bgcr.Core.Results;

namespace Bgcr.Reports.Trees;

/// <summary>Chooses the nodes that a drawing shows. The rest are collapsed.</summary>
internal sealed class TreeFocus
{
    /// <summary>A tree with no more tips than this is drawn whole.</summary>
    private const int SmallTree = 24;

    /// <summary>Under either model, a node below this PMAP is quiet.</summary>
    private const double Quiet = 0.25;

    /// <summary>The broadest splits are shown whatever their PMAP, to give the reader bearings: enough to make so many nodes, and always a few.</summary>
    private const int FewestShown = 18;

    private readonly int nodeCount;
    private readonly List<NodeResult> loud;
    private readonly List<NodeResult> broad;

    public TreeFocus(ResultTree tree)
    {
        nodeCount = tree.Nodes.Count;
        loud = [.. tree.Nodes.Where(node => node.Reported || Math.Max(node.Pmap, node.PmapBcr) >= Quiet)];
        loud.Sort(NodeOrder.SurestFirst);
        broad = [.. tree.Nodes];
        broad.Sort((a, b) => SmallerSide(a) != SmallerSide(b) ? SmallerSide(b) - SmallerSide(a) : string.CompareOrdinal(a.Id, b.Id));
    }

    /// <summary>Marks the surest nodes that are not quiet, at most <paramref name="limit"/>, and a few landmarks.</summary>
    public bool[] Shown(int limit)
    {
        bool[] shown = new bool[nodeCount];
        int landmarks = nodeCount < SmallTree ? nodeCount : Math.Max(4, Math.Min(limit, FewestShown) - loud.Count);
        foreach (NodeResult node in loud.Take(limit).Concat(broad.Take(landmarks)))
        {
            shown[ResultTree.IndexOf(node)] = true;
        }

        shown[0] = true;
        return shown;
    }

    private static int SmallerSide(NodeResult node) => Math.Min(node.LeftFeatureCount, node.RightFeatureCount);
}
