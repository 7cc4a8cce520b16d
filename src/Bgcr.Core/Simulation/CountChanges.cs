using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Studies;
using MathNet.Numerics.Distributions;

namespace Bgcr.Core.Simulation;

/// <summary>The ways in which a simulation alters real counts, in place. They may leave cells of zero.</summary>
internal static class CountChanges
{
    /// <summary>Increases one feature in each sample by that sample's percentage, rounding half to even and stopping at zero.</summary>
    public static void Increase(CountTable table, int tip, Func<int, double> percentOf)
    {
        for (int cell = table.FeatureStarts[tip]; cell < table.FeatureStarts[tip + 1]; cell++)
        {
            table.Counts[cell] = (long)Math.Round(table.Counts[cell] * Math.Max(0, 1 + (percentOf(table.Samples[cell]) / 100)));
        }
    }

    /// <summary>
    /// Deals each of the second group's samples out again from the root down. At each node the left share is drawn from a beta law
    /// whose mean is the sample's own share there, so the expected shares and the depth stay as they were.
    /// </summary>
    /// <param name="table">Its features are the tree's tips.</param>
    /// <param name="tree">The tree.</param>
    /// <param name="groups">Each sample's group.</param>
    /// <param name="correlation">1 / (nu + 1) of that beta law.</param>
    /// <param name="random">The round's generator.</param>
    public static void Overdisperse(CountTable table, BinaryTree tree, int[] groups, double correlation, Random random)
    {
        double precision = (1 / correlation) - 1;
        int[] tipOfCell = [.. table.FeatureIds.SelectMany((_, tip) => Enumerable.Repeat(tip, table.SamplesOf(tip).Length))];
        long[] before = new long[table.FeatureIds.Length + 1], tipReads = new long[table.FeatureIds.Length], nodeReads = new long[tree.Nodes.Length];
        foreach (List<int> cells in table.CellsBySample().Where((_, sample) => groups[sample] == 1))
        {
            Array.Clear(before);
            cells.ForEach(cell => before[tipOfCell[cell] + 1] = table.Counts[cell]);
            for (int tip = 1; tip < before.Length; tip++)
            {
                before[tip] += before[tip - 1];
            }

            nodeReads[0] = before[^1];
            for (int place = 0; place < nodeReads.Length; place++)
            {
                TreeNode node = tree.Nodes[place];
                long reads = nodeReads[place];
                double share = reads == 0 ? 0 : (double)(before[node.SplitTip] - before[node.FirstTip]) / (before[node.EndTip] - before[node.FirstTip]);
                long left = RandomCounts.Binomial(reads, Redrawn(share, precision, random), random);
                (node.Left < 0 ? ref tipReads[node.FirstTip] : ref nodeReads[node.Left]) = left;
                (node.Right < 0 ? ref tipReads[node.SplitTip] : ref nodeReads[node.Right]) = reads - left;
            }

            cells.ForEach(cell => table.Counts[cell] = tipReads[tipOfCell[cell]]);
        }
    }

    /// <summary>A draw from the beta law with this mean. At the extremes its gamma draws overflow or underflow, and it is at its limit.</summary>
    private static double Redrawn(double share, double precision, Random random) => precision switch
    {
        _ when share is 0 or 1 => share,
        > 1e30 => share,
        < 1e-6 => random.NextDouble() < share ? 1 : 0,
        _ => Beta.Sample(random, share * precision, (1 - share) * precision),
    };
}
