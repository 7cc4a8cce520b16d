using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace Bgcr.Core.Scores;

/// <summary>
/// Scores a taxon in each sample by the chance that it would be seen at three depths: the sample's own, and those at which its median
/// and its 90th percentile ratio to the reference would give one read. The first follows prevalence and the others abundance, and no
/// outlier can count for more than 1. A read kept with chance u leaves y reads seen with chance 1 - (1 - u)^y, so the score after any
/// thinning is exact, with no random draw. An instance is a reusable buffer.
/// </summary>
/// <param name="referenceReads">Each sample's reads in the reference.</param>
/// <param name="keptShares">The share of each sample's reads that counts.</param>
internal sealed class DetectionScore(long[] referenceReads, double[] keptShares)
{
    private const double MiddleQuantile = 0.5, HighQuantile = 0.9;

    /// <summary>Added to each part's variance. Otherwise one zero in a taxon that is nearly always seen would weigh as much as all its counts.</summary>
    private const double VarianceFloor = 0.02;

    private readonly long[] reads = new long[referenceReads.Length];
    private readonly Depths[] rates = new Depths[referenceReads.Length];
    private readonly Depths[] chances = new Depths[referenceReads.Length];
    private readonly float[] scores = new float[referenceReads.Length];
    private Depths weights;
    private int length;

    /// <summary>For the loaded taxon's samples. The others score 0.</summary>
    public ReadOnlySpan<float> Scores => scores.AsSpan(0, length);

    public void Load(TaxonReads taxon)
    {
        ReadOnlySpan<int> samples = taxon.Samples;
        length = samples.Length;
        double[] ratios = new double[length];
        for (int i = 0; i < length; i++)
        {
            reads[i] = taxon.ReadsIn(samples[i]);
            ratios[i] = reads[i] / OtherReads(taxon, samples[i]);
        }

        double middle = Quantile(ratios, MiddleQuantile), high = Quantile(ratios, HighQuantile);
        for (int i = 0; i < length; i++)
        {
            double kept = keptShares[samples[i]], others = OtherReads(taxon, samples[i]);
            rates[i] = new Depths(kept, Math.Min(kept, 1 / (middle * others)), Math.Min(kept, 1 / (high * others)));
            chances[i] = Chances(rates[i], reads[i]);
        }

        weights = InverseSds();
        for (int i = 0; i < length; i++)
        {
            scores[i] = (float)weights.Dot(chances[i]);
        }
    }

    /// <summary>The expected score of the i-th loaded sample if this share of its reads were kept, and the variance that the draw would add.</summary>
    public (float Mean, double Variance) Thinned(int i, double share)
    {
        Depths seen = share == 1 ? chances[i] : Chances(rates[i].Times(share), reads[i]);
        double mean = weights.Dot(seen);

        // Nearly all of the variance is in whether any read is left.
        return ((float)mean, seen.Own > 0 ? mean * mean * (1 - seen.Own) / seen.Own : 0);
    }

    private static double Quantile(double[] values, double probability) =>
        ArrayStatistics.OrderStatisticInplace(values, 1 + (int)Math.Round(probability * (values.Length - 1)));

    /// <summary>1 - (1 - rate)^count, by repeated squaring: most counts are small.</summary>
    private static Depths Chances(Depths rate, long count)
    {
        Depths factor = rate.Complement(), missed = new(1, 1, 1);
        for (; count > 0; count >>= 1)
        {
            if ((count & 1) == 1)
            {
                missed = missed.Times(factor);
            }

            factor = factor.Times(factor);
        }

        return missed.Complement();
    }

    /// <summary>The reference without the taxon's own part in it, and one read more, so that a ratio is always finite.</summary>
    private double OtherReads(TaxonReads taxon, int sample) => referenceReads[sample] - taxon.ReferenceReadsIn(sample) + 1;

    private Depths InverseSds()
    {
        Depths sums = default, squares = default;
        foreach (Depths chance in chances.AsSpan(0, length))
        {
            sums = sums.Plus(chance);
            squares = squares.Plus(chance.Times(chance));
        }

        return new Depths(InverseSd(sums.Own, squares.Own), InverseSd(sums.Middle, squares.Middle), InverseSd(sums.High, squares.High));
    }

    private double InverseSd(double sum, double squares)
    {
        double mean = sum / referenceReads.Length;
        double variance = (squares / referenceReads.Length) - (mean * mean);
        return 1 / Math.Sqrt(variance + VarianceFloor);
    }

    /// <summary>A number for each of the three depths.</summary>
    private readonly record struct Depths(double Own, double Middle, double High)
    {
        public Depths Complement() => new(1 - Own, 1 - Middle, 1 - High);

        public Depths Plus(Depths other) => new(Own + other.Own, Middle + other.Middle, High + other.High);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Depths Times(Depths other) => new(Own * other.Own, Middle * other.Middle, High * other.High);

        public Depths Times(double factor) => new(Own * factor, Middle * factor, High * factor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Dot(Depths other) => (Own * other.Own) + (Middle * other.Middle) + (High * other.High);
    }
}
