using Bgcr.Core.Scores;
using Bgcr.Core.Work;
using MathNet.Numerics.RootFinding;

namespace Bgcr.Core.Taxa;

/// <summary>A log fold change and its 95% interval. An open end is one that the data do not bound, and stands at the limit of the search.</summary>
internal readonly record struct FoldChange(double Estimate, double Lower, double Upper, CellFlag IsLowerOpen, CellFlag IsUpperOpen);

/// <summary>
/// Inverts the test, as Hodges and Lehmann's estimate inverts Wilcoxon's. The fold change is the factor by which the taxon's reads in
/// the higher group must be thinned for z to be 0, and the interval holds the factors that leave z within 1.96. Thinning is what a
/// lower abundance does to counts, so zeros need no pseudocount and a sparse taxon is not drawn towards no change.
/// </summary>
internal sealed class FoldChangeFinder(TaxonTester tester, double[] labels)
{
    private const double CriticalZ = 1.959964;
    private const double Accuracy = 1e-3;

    /// <summary>Standard errors run from a few hundredths to above 1, so the search starts between them and doubles its step.</summary>
    private const double FirstStepPerZ = 0.3, LeastStep = 0.02;

    private readonly double lowestLabel = labels.Min(), highestLabel = labels.Max();
    private readonly float[] scores = new float[labels.Length];
    private readonly int[] samples = new int[labels.Length];
    private readonly float[] products = new float[Labellings.Few], keptProducts = new float[Labellings.Few];
    private readonly List<Point> known = [];
    private double scale;
    private double limit;

    /// <summary>Samples with this label are not thinned, so their part of z is the same for all shifts of one sign.</summary>
    private double keptLabel;
    private double keptVariance;

    /// <summary>For the taxon that the tester has loaded.</summary>
    public FoldChange Find()
    {
        // Thinned further, less than half a read would be left.
        limit = Math.Log(2.0 * tester.Reads.Total);
        keptLabel = double.NaN;

        // A few relabellings follow how the spread changes; the test's own z sets its level, so that the two agree at no change.
        double observed = tester.Z[0], rough = RoughZ(0);
        scale = observed * rough > 0 ? observed / rough : 1;
        known.Clear();
        known.Add(new Point(0, observed));

        double estimate = Solve(0, from: 0);
        double lower = Math.Min(estimate, Solve(CriticalZ, from: estimate));
        double upper = Math.Max(estimate, Solve(-CriticalZ, from: estimate));
        return new FoldChange(estimate, lower, upper, lower <= -limit, upper >= limit);
    }

    /// <summary>Walks from a start until z passes the target, which it does downwards as the shift grows. Gives the limit if it never does.</summary>
    private double Solve(double target, double from)
    {
        double Excess(double shift) => ZAt(shift) - target;

        int direction = Math.Sign(Excess(from));
        double step = Math.Max(LeastStep, FirstStepPerZ * Math.Abs(Excess(from)));
        while (direction != 0 && direction * from < limit)
        {
            double to = Math.Clamp(from + (direction * step), -limit, limit);
            if (direction * Excess(to) <= 0)
            {
                return Brent.TryFindRoot(Excess, Math.Min(from, to), Math.Max(from, to), Accuracy, 100, out double root) ? root : to;
            }

            from = to;
            step *= 2;
        }

        return from;
    }

    private double ZAt(double shift)
    {
        foreach (Point point in known)
        {
            if (point.Shift == shift)
            {
                return point.Z;
            }
        }

        known.Add(new Point(shift, scale * RoughZ(shift)));
        return known[^1].Z;
    }

    /// <summary>z after taking a log fold change out of the reads.</summary>
    private double RoughZ(double shift)
    {
        double unthinned = shift > 0 ? lowestLabel : highestLabel;
        if (unthinned != keptLabel)
        {
            keptLabel = unthinned;
            keptVariance = Multiply(atKeptLabel: true, perUnit: 1, keptProducts);
        }

        double thinningVariance = keptVariance + Multiply(atKeptLabel: false, Math.Exp(-Math.Abs(shift)), products);
        Rows.Add(products, 1, keptProducts);
        double total = Rows.MeanSquare(products.AsSpan(1)) + thinningVariance;
        return total > 0 ? products[0] / Math.Sqrt(total) : 0;
    }

    /// <summary>The labellings' products with the scores at the kept label, or with the thinned others. Gives the variance that thinning adds.</summary>
    private double Multiply(bool atKeptLabel, double perUnit, float[] into)
    {
        ReadOnlySpan<int> holders = tester.Reads.Samples;
        double thinningVariance = 0;
        int count = 0;
        for (int i = 0; i < holders.Length; i++)
        {
            double distance = Math.Abs(labels[holders[i]] - keptLabel);
            if (distance == 0 == atKeptLabel)
            {
                (scores[count], double variance) = tester.Score.Thinned(i, distance is 0 or 1 ? perUnit : Math.Pow(perUnit, distance));
                samples[count++] = holders[i];
                double weight = tester.Labellings.Observed(holders[i]);
                thinningVariance += weight * weight * variance;
            }
        }

        tester.Labellings.Multiply(0, samples.AsSpan(0, count), scores.AsSpan(0, count), into);
        return thinningVariance;
    }

    private sealed record Point(double Shift, double Z);
}
