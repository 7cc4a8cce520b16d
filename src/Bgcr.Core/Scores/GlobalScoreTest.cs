using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Scores;

/// <summary>
/// Whether anything differs, by relabelling. Over the nodes and over the features, a sum of z squared notices many weak changes and a
/// soft maximum a few strong ones. The best rank that a labelling has in any of the four is its statistic.
/// </summary>
/// <param name="PValue">The share of labellings, the observed one included, whose statistic is as good.</param>
/// <param name="LeastPValue">The least that any of the labellings gets. A design with few arrangements cannot give a small one.</param>
/// <param name="IsThinned">Depths were matched first.</param>
internal sealed record GlobalScoreTest(double PValue, double LeastPValue, bool IsThinned)
{
    /// <summary>Equivalent labellings must tie, although single precision rounds their statistics differently.</summary>
    private const double Tie = 1e-5;

    public static GlobalScoreTest Of(CountTable observed, BinaryTree tree, Design design, int seed, CancellationToken cancellation)
    {
        EvenTable table = EvenTable.Of(observed, design, seed, cancellation);
        ShuffleScheme scheme = new(design);
        long[] depths = table.Counts.SampleTotals();
        int count = Labellings.CountFor(depths.Length, scheme.Labels.Length);
        Labellings labellings = new(scheme, Array.ConvertAll(depths, depth => depth + 1.0), count, seed);

        SquareSums nodes = OverNodes(table.Counts, tree, scheme, labellings, cancellation);
        SquareSums features = OverFeatures(table.Counts, depths, scheme, labellings, cancellation);
        int[][] ranks = [Ranks(nodes.Sums), Ranks(nodes.SoftMaxima()), Ranks(features.Sums), Ranks(features.SoftMaxima())];

        // The other ranks break ties between labellings that each lead one statistic.
        double[] merits = new double[count];
        for (int column = 0; column < count; column++)
        {
            int[] own = Array.ConvertAll(ranks, statistic => statistic[column]);
            merits[column] = -((own.Min() * ranks.Length * count) + own.Sum());
        }

        double PValueOf(double merit) => (double)Array.FindAll(merits, other => other >= merit).Length / count;
        return new GlobalScoreTest(PValueOf(merits[0]), PValueOf(merits.Max()), table.IsThinned);
    }

    private static SquareSums OverNodes(CountTable table, BinaryTree tree, ShuffleScheme scheme, Labellings labellings, CancellationToken cancellation)
    {
        SquareSums sums = new(labellings);
        NodeCounts node = new();
        float[] scores = new float[table.SampleIds.Length];
        foreach (byte[] packed in PackedNodes.Of(table, tree, cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            node.Unpack(packed);
            if (scheme.AreEnough(node.Samples))
            {
                SplitScore.Write(node, scores);
                sums.Add(node.Samples, scores.AsSpan(0, node.Length));
            }
        }

        return sums;
    }

    private static SquareSums OverFeatures(CountTable table, long[] depths, ShuffleScheme scheme, Labellings labellings, CancellationToken cancellation)
    {
        SquareSums sums = new(labellings);
        TaxonReads reads = new(table);
        DetectionScore score = new(depths, Array.ConvertAll(depths, _ => 1.0));
        for (int feature = 0; feature < table.FeatureIds.Length; feature++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (scheme.AreEnough(table.SamplesOf(feature)))
            {
                reads.Load([feature]);
                score.Load(reads);
                sums.Add(reads.Samples, score.Scores);
            }
        }

        return sums;
    }

    /// <summary>For each value, how many are clearly larger.</summary>
    private static int[] Ranks(double[] values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return Array.ConvertAll(values, value => sorted.Length - Sorted.CountBelow(sorted, value + (Tie * (1 + value))));
    }
}
