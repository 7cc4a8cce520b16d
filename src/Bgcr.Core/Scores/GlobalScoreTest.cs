using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using Bgcr.Core.Numerics;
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
        double[] merits = new double[count];
        Array.Fill(merits, double.NegativeInfinity);
        foreach (double[] statistic in (double[][])[nodes.Sums, nodes.SoftMaxima(), features.Sums, features.SoftMaxima()])
        {
            RaiseMerits(merits, statistic);
        }

        double PValueOf(double merit) => (double)Array.FindAll(merits, other => other >= merit - Tie).Length / count;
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

    /// <summary>
    /// A labelling's merit in a statistic is minus the number that are clearly larger. Where several each lead one statistic, as in a
    /// design with few arrangements, a fraction for the size of the lead breaks the tie.
    /// </summary>
    private static void RaiseMerits(double[] merits, double[] statistic)
    {
        double[] sorted = [.. statistic];
        Array.Sort(sorted);
        (double mean, double sd) = Summaries.MeanAndSd(statistic);
        bool varies = sd > Tie * (1 + mean);
        for (int column = 0; varies && column < merits.Length; column++)
        {
            double value = statistic[column];
            int larger = sorted.Length - Sorted.CountBelow(sorted, value + (Tie * (1 + value)));

            // No value lies as far as the root of their number from the mean.
            double lead = (value - mean) / sd / (2 * Math.Sqrt(sorted.Length));
            merits[column] = Math.Max(merits[column], lead - larger);
        }
    }
}
