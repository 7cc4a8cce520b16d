using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Bgcr.Core.Counts;

/// <summary>Exact draws of counts, in a time that hardly grows with their size. Math.NET's samplers take 32-bit counts and a step per read.</summary>
internal static class RandomCounts
{
    // Inversion takes a step per success, and a beta draw costs about this many steps.
    private const double LargestInvertedMean = 24;

    /// <summary>Keeps <paramref name="kept"/> of the reads, chosen without replacement: a multivariate hypergeometric draw, in place.</summary>
    /// <remarks>
    /// Give each read a uniform key and keep those with the smallest keys. The reads below a threshold are binomial in each feature. If they are too few,
    /// all are kept and the rest come from above; if too many, those above are discarded. Each pass leaves about the square root of the doubt.
    /// </remarks>
    public static void Thin(Span<long> counts, long kept, Random random)
    {
        long[] undecided = counts.ToArray(), below = new long[counts.Length];
        long total = undecided.Sum();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(kept, total);
        counts.Clear();
        while (kept > 0)
        {
            long totalBelow = 0;
            for (int feature = 0; feature < below.Length; feature++)
            {
                totalBelow += below[feature] = Binomial(undecided[feature], (double)kept / total, random);
            }

            if (totalBelow > kept)
            {
                (undecided, below, total) = (below, undecided, totalBelow);
                continue;
            }

            for (int feature = 0; feature < below.Length; feature++)
            {
                counts[feature] += below[feature];
                undecided[feature] -= below[feature];
            }

            kept -= totalBelow;
            total -= totalBelow;
        }
    }

    /// <summary>The number of <paramref name="trials"/> uniform keys that fall below <paramref name="chance"/>.</summary>
    public static long Binomial(long trials, double chance, Random random)
    {
        if (trials == 0 || chance <= 0)
        {
            return 0;
        }

        if (chance > 0.5)
        {
            return trials - Binomial(trials, 1 - chance, random);
        }

        if (trials * chance <= LargestInvertedMean)
        {
            return Invert(trials, chance, random.NextDouble());
        }

        // The key of a given rank has a beta law, and the keys on either side of it are again uniform. The calls nest only log log (trials) deep.
        long rank = (long)(trials * chance);
        double key = Beta.Sample(random, rank, trials + 1 - rank);
        return key <= chance ? rank + Binomial(trials - rank, (chance - key) / (1 - key), random) : Binomial(rank - 1, chance / key, random);
    }

    private static long Invert(long trials, double chance, double uniform)
    {
        double mass = Math.Exp(trials * SpecialFunctions.Log1p(-chance)), odds = chance / (1 - chance);
        long successes = 0;
        while (uniform >= mass && mass > 0 && successes < trials)
        {
            uniform -= mass;
            mass *= odds * (trials - successes) / ++successes;
        }

        return successes;
    }
}
