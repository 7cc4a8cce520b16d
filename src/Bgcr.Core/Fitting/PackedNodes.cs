using Bgcr.Core.Data;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>Adds the features' reads up the tree.</summary>
internal static class PackedNodes
{
    /// <summary>The packed <see cref="NodeCounts"/> of every node. The table's features are in the order of the tips.</summary>
    public static byte[][] Of(CountTable table, BinaryTree tree, CancellationToken cancellation = default)
    {
        byte[][] packed = new byte[tree.Nodes.Length][];
        NodeCounts left = new(), right = new(), merged = new();
        for (int index = packed.Length - 1; index >= 0; index--)
        {
            cancellation.ThrowIfCancellationRequested();
            TreeNode node = tree.Nodes[index];
            LoadChild(left, node.Left, node.FirstTip);
            LoadChild(right, node.Right, node.SplitTip);
            Merge(left, right, merged);
            packed[index] = merged.Pack();
        }

        return packed;

        void LoadChild(NodeCounts into, int child, int tip)
        {
            if (child >= 0)
            {
                into.Unpack(packed[child]);
                return;
            }

            ReadOnlySpan<int> samples = table.SamplesOf(tip);
            ReadOnlySpan<long> counts = table.CountsOf(tip);
            into.Reset(samples.Length);
            for (int i = 0; i < samples.Length; i++)
            {
                into.Add(samples[i], counts[i], 0);
            }
        }
    }

    private static void Merge(NodeCounts left, NodeCounts right, NodeCounts merged)
    {
        merged.Reset(left.Length + right.Length);
        ReadOnlySpan<int> leftSamples = left.Samples, rightSamples = right.Samples;
        ReadOnlySpan<double> leftOfLeft = left.Left, rightOfLeft = left.Right, leftOfRight = right.Left, rightOfRight = right.Right;
        for (int l = 0, r = 0; l < leftSamples.Length || r < rightSamples.Length;)
        {
            int nextLeft = l < leftSamples.Length ? leftSamples[l] : int.MaxValue;
            int nextRight = r < rightSamples.Length ? rightSamples[r] : int.MaxValue;
            int sample = Math.Min(nextLeft, nextRight);
            merged.Add(sample, nextLeft == sample ? leftOfLeft[l] + rightOfLeft[l++] : 0, nextRight == sample ? leftOfRight[r] + rightOfRight[r++] : 0);
        }
    }
}
