using System.Runtime.CompilerServices;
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
            bool isTip = child < 0;
            if (isTip)
            {
                LoadTip(into, table.SamplesOf(tip), table.CountsOf(tip));
            }
            else
            {
                into.Unpack(packed[child]);
            }
        }
    }

    private static void LoadTip(NodeCounts into, ReadOnlySpan<int> samples, ReadOnlySpan<long> counts)
    {
        into.Reset(samples.Length);
        for (int i = 0; i < samples.Length; i++)
        {
            into.Add(samples[i], counts[i], 0);
        }
    }

    /// <summary>Each child's reads become one side of the parent.</summary>
    private static void Merge(NodeCounts leftChild, NodeCounts rightChild, NodeCounts parent)
    {
        parent.Reset(leftChild.Length + rightChild.Length);
        Cursor left = new(leftChild), right = new(rightChild);
        int sample = Math.Min(left.Sample, right.Sample);
        while (sample != Cursor.End)
        {
            parent.Add(sample, left.TakeReads(sample), right.TakeReads(sample));
            sample = Math.Min(left.Sample, right.Sample);
        }
    }

    /// <summary>Walks through a child's samples in ascending order.</summary>
    private ref struct Cursor(NodeCounts child)
    {
        public const int End = int.MaxValue;

        private readonly ReadOnlySpan<int> samples = child.Samples;
        private readonly ReadOnlySpan<double> left = child.Left, right = child.Right;
        private int next;

        public readonly int Sample => next < samples.Length ? samples[next] : End;

        /// <summary>All of the child's reads in a sample, moving past it if it has any.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double TakeReads(int sample)
        {
            if (Sample != sample)
            {
                return 0;
            }

            double reads = left[next] + right[next];
            next++;
            return reads;
        }
    }
}
