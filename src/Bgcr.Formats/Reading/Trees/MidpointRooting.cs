using Bgcr.Core.Data;

namespace Bgcr.Formats.Reading.Trees;

/// <summary>
/// Roots a tree halfway along its longest path between two tips. Negative and missing lengths count as zero, and among
/// equal paths the tips that come first in the file win.
/// </summary>
internal sealed class MidpointRooting(Phylogeny tree)
{
    private readonly List<int> parents = [-1];
    private readonly List<string?> labels = [null];
    private readonly List<double> lengths = [double.NaN];

    /// <summary>Null if no branch has a positive length.</summary>
    public static Phylogeny? Root(Phylogeny tree)
    {
        double[] depths = new double[tree.Parents.Length];
        for (int node = 1; node < depths.Length; node++)
        {
            depths[node] = depths[tree.Parents[node]] + Length(tree, node);
        }

        // The deepest tip is one end of a longest path, and the midpoint lies on its way up.
        int deepest = FarthestTip(tree, depths);
        double[] distances = DistancesFrom(tree, deepest, depths);
        double half = distances[FarthestTip(tree, distances)] / 2;
        if (half is not (> 0 and < double.PositiveInfinity))
        {
            return null;
        }

        int below = deepest;
        while (tree.Parents[below] > 0 && distances[tree.Parents[below]] < half)
        {
            below = tree.Parents[below];
        }

        return new MidpointRooting(tree).RootAbove(below, Math.Min(half - distances[below], Length(tree, below)));
    }

    private static double Length(Phylogeny tree, int node) => tree.Lengths[node] > 0 ? tree.Lengths[node] : 0;

    private static int FarthestTip(Phylogeny tree, double[] distances)
    {
        int farthest = -1;
        for (int node = 0; node < distances.Length; node++)
        {
            farthest = tree.IsTip(node) && (farthest < 0 || distances[node] > distances[farthest]) ? node : farthest;
        }

        return farthest;
    }

    private static double[] DistancesFrom(Phylogeny tree, int tip, double[] depths)
    {
        double[] distances = new double[depths.Length];
        bool[] isAncestor = new bool[depths.Length];
        for (int node = tip; node >= 0; node = tree.Parents[node])
        {
            isAncestor[node] = true;
        }

        for (int node = 0; node < depths.Length; node++)
        {
            distances[node] = isAncestor[node] ? depths[tip] - depths[node] : distances[tree.Parents[node]] + Length(tree, node);
        }

        return distances;
    }

    /// <summary>The clade below the cut comes first. Each former ancestor keeps its other children and gains its parent as the last.</summary>
    private Phylogeny RootAbove(int below, double distance)
    {
        int[] ends = CladeEnds();
        CopyNodes(below, ends[below], 0);
        lengths[1] = distance;
        (int newParent, double length) = (0, Length(tree, below) - distance);
        for (int child = below, node = tree.Parents[below]; node >= 0; child = node, node = tree.Parents[node])
        {
            int firstCopy = parents.Count;
            bool keepsOneChild = node == 0 && tree.Parents.AsSpan().Count(0) == 2;
            if (!keepsOneChild)
            {
                // A support value belongs to its branch, which now leads the other way. A clade's name no longer fits.
                bool isSupport = !tree.IsTip(child) && tree.Labels[child] is [>= '0' and <= '9', ..];
                Add(newParent, isSupport ? tree.Labels[child] : null, length);
                newParent = firstCopy;
            }

            CopyNodes(node + 1, child, newParent);
            CopyNodes(ends[child], ends[node], newParent);
            if (keepsOneChild)
            {
                lengths[firstCopy] += length;
            }

            length = tree.Lengths[node];
        }

        return new Phylogeny([.. parents], [.. labels], [.. lengths]);
    }

    /// <summary>For each node, the first node after its clade.</summary>
    private int[] CladeEnds()
    {
        int[] ends = new int[tree.Parents.Length];
        for (int node = ends.Length - 1; node > 0; node--)
        {
            ends[node] = Math.Max(ends[node], node + 1);
            ends[tree.Parents[node]] = Math.Max(ends[tree.Parents[node]], ends[node]);
        }

        return ends;
    }

    /// <summary>Copies a run of whole sibling clades.</summary>
    private void CopyNodes(int start, int end, int newParent)
    {
        int shift = parents.Count - start;
        for (int node = start; node < end; node++)
        {
            Add(tree.Parents[node] < start ? newParent : tree.Parents[node] + shift, tree.Labels[node], tree.Lengths[node]);
        }
    }

    private void Add(int parent, string? label, double length)
    {
        parents.Add(parent);
        labels.Add(label);
        lengths.Add(length);
    }
}
