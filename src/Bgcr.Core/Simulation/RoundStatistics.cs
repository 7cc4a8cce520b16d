using Bgcr.Core.Numerics;
using Bgcr.Core.Results;

namespace Bgcr.Core.Simulation;

/// <summary>Summaries over the rounds of a simulation. A higher score speaks for a difference.</summary>
internal static class RoundStatistics
{
    /// <summary>The level of every p-value, and the false alarm rate at which powers are compared.</summary>
    public const double Level = 0.05;

    private const int Bins = 20;

    public static Estimate Mean(IEnumerable<double> byRound)
    {
        double[] values = [.. byRound];
        (double mean, double sd) = Summaries.MeanAndSd(values);
        return new Estimate(mean, sd / Math.Sqrt(values.Length));
    }

    public static Estimate Rate(IEnumerable<bool> byRound) => Mean(byRound.Select(happened => happened ? 1.0 : 0.0));

    public static double ShareOfZeros(IReadOnlyList<double> byRound) => (double)byRound.Count(value => value == 0) / byRound.Count;

    /// <summary>
    /// Each round's part in the AUC, after DeLong: their mean is the AUC. A round's null and signal share a split, so its two placements are taken
    /// together, and the standard error of that mean, or of a difference between methods, allows for it.
    /// </summary>
    public static double[] AucParts(IReadOnlyList<double> nulls, IReadOnlyList<double> signals)
    {
        double[] sortedNulls = [.. nulls.Order()], sortedSignals = [.. signals.Order()];
        double[] beats = [.. signals.Select(score => ShareBelow(sortedNulls, score))];
        double auc = beats.Average();
        return [.. nulls.Select((score, round) => beats[round] + (1 - ShareBelow(sortedSignals, score)) - auc)];
    }

    /// <summary>The share of signals above the lowest threshold that at most 5% of the nulls exceed.</summary>
    public static double CalibratedPower(IReadOnlyList<double> nulls, IReadOnlyList<double> signals)
    {
        double threshold = nulls.OrderDescending().ElementAt((int)(Level * nulls.Count));
        return (double)signals.Count(score => score > threshold) / signals.Count;
    }

    /// <summary>The corners of the ROC curve, from (0, 0) to (1, 1). Tied scores make a slanted step.</summary>
    public static List<(double FalseAlarms, double Power)> Roc(IReadOnlyList<double> nulls, IReadOnlyList<double> signals)
    {
        double[] sortedNulls = [.. nulls.Order()], sortedSignals = [.. signals.Order()];
        static double ShareFrom(double[] sorted, double threshold) => (double)(sorted.Length - Sorted.CountBelow(sorted, threshold)) / sorted.Length;
        List<(double FalseAlarms, double Power)> corners = [(0, 0)];
        foreach (double threshold in nulls.Union(signals).OrderDescending())
        {
            (double FalseAlarms, double Power) next = (ShareFrom(sortedNulls, threshold), ShareFrom(sortedSignals, threshold));
            if (corners is [.., var earlier, _] && (earlier.FalseAlarms == next.FalseAlarms || earlier.Power == next.Power))
            {
                corners.RemoveAt(corners.Count - 1);
            }

            corners.Add(next);
        }

        return corners;
    }

    /// <summary>The counts in equal bins from 0 to <paramref name="end"/>; the last bin holds its upper end too.</summary>
    public static int[] Histogram(IEnumerable<double> values, double end)
    {
        int[] counts = new int[Bins];
        foreach (double value in values)
        {
            counts[Math.Clamp((int)(value / end * Bins), 0, Bins - 1)]++;
        }

        return counts;
    }

    /// <summary>Ties count half.</summary>
    private static double ShareBelow(double[] sorted, double value) =>
        (Sorted.CountBelow(sorted, value) + Sorted.CountBelow(sorted, Math.BitIncrement(value))) / (2.0 * sorted.Length);
}
