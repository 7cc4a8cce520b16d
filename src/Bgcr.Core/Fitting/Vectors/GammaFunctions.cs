using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>
/// Log-gamma, digamma and trigamma of x + n together, for 1e-100 ≤ x and x + n ≤ 1e15. Each is its asymptotic series at z = x + n + 8,
/// brought back by the recurrence through P = (x + n)(x + n + 1)...(x + n + 7), so there are no branches.
/// </summary>
internal static class GammaFunctions<T>
    where T : struct, ILanes<T>
{
    /// <summary>From z = 8 the first omitted term of each series is below 4e-14.</summary>
    public const double Shift = 8;

    /// <summary>The most vectors of counts in one call: the running product of their mantissas must stay below 2^1024.</summary>
    public const int MaxLength = 768;

    /// <summary>The <see cref="Offset"/> of a zero count.</summary>
    public const double EmptyOffset = ((Shift - 0.5) * LogShift) - Shift + HalfLogTwoPi;

    private const double LogShift = 3 * Elementary<T>.Ln2;
    private const double HalfLogTwoPi = 0.9189385332046728;

    /// <summary>
    /// The part of ln Γ(x + n) that does not depend on x, from m = n + 8 and its log. It is left out of <see cref="Evaluate"/>:
    /// for a billion reads it is 2e10, and its rounding error alone would swamp a Newton step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Offset(T shifted, T logShifted) => T.MultiplyAdd(shifted - 0.5, logShifted, HalfLogTwoPi - shifted);

    /// <summary>For each x, writes the sums of digamma and of trigamma of x + n over its stack of counts, and adds ln Γ(x + n) less its offset to a sum.</summary>
    /// <param name="x">The arguments.</param>
    /// <param name="heights">How many vectors of counts belong to each; at most <see cref="MaxLength"/> in all.</param>
    /// <param name="column">Holds the counts n.</param>
    /// <param name="start">The index in the column of the first count.</param>
    /// <param name="digamma">As long as <paramref name="x"/>.</param>
    /// <param name="trigamma">As long as <paramref name="x"/>.</param>
    /// <param name="sum">The running sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Evaluate(
        ReadOnlySpan<T> x, ReadOnlySpan<int> heights, CountColumn<T> column, int start, Span<T> digamma, Span<T> trigamma, ref LogSum<T> sum)
    {
        int length = column.Counts.Length - start;
        ReadOnlySpan<T> counts = column.Counts.Lanes<T>(start, length);
        ReadOnlySpan<T> inverseShifted = column.InverseShifted.Lanes<T>(start, length);
        ReadOnlySpan<T> logShifted = column.LogShifted.Lanes<T>(start, length);
        T stirling = 0.0, mantissas = 1.0, exponents = 0.0;
        for (int i = 0, k = 0; i < x.Length; i++)
        {
            T value = x[i], firstSum = 0.0, secondSum = 0.0;
            for (int end = k + heights[i]; k < end; k++)
            {
                stirling += Series(value, value + counts[k], inverseShifted[k], logShifted[k], out T p, out T first, out T second);
                firstSum += first;
                secondSum += second;
                mantissas *= Elementary<T>.Mantissa(p);
                exponents += Elementary<T>.Exponent(p);
            }

            digamma[i] = firstSum;
            trigamma[i] = secondSum;
        }

        sum.Add(stirling);
        sum.SubtractLog(mantissas, exponents);
    }

    /// <summary>Subtracts the three functions of x alone, once for each level of its stack: ln Γ(x) less the offset of a zero count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Subtract(ReadOnlySpan<T> x, ReadOnlySpan<int> heights, Span<T> digamma, Span<T> trigamma, ref LogSum<T> sum)
    {
        T stirling = 0.0, mantissas = 1.0, exponents = 0.0;
        for (int i = 0; i < x.Length; i++)
        {
            T times = -heights[i];
            stirling = T.MultiplyAdd(times, Series(x[i], x[i], 1 / Shift, LogShift, out T p, out T first, out T second), stirling);
            digamma[i] = T.MultiplyAdd(times, first, digamma[i]);
            trigamma[i] = T.MultiplyAdd(times, second, trigamma[i]);
            exponents = T.MultiplyAdd(times, Elementary<T>.Exponent(p), exponents);
            T mantissa = Elementary<T>.Mantissa(p);
            for (int level = heights[i]; level > 0; level--)
            {
                mantissas *= mantissa;
            }
        }

        sum.Add(stirling);
        sum.SubtractLog(1.0 / mantissas, exponents);
    }

    /// <summary>Returns ln Γ(x) + ln P less <see cref="EmptyOffset"/>. The caller gathers many P under one logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfAny(T x, out T p, out T digamma, out T trigamma) =>
        Series(x, x, 1 / Shift, LogShift, out p, out digamma, out trigamma);

    /// <summary>Returns ln Γ(x + n) less the <see cref="Offset"/> of n, for n ≥ 16, where the series need no shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfLarge(T x, T n, T inverseN, T logN, out T digamma, out T trigamma)
    {
        T z = x + n;
        T r = 1.0 / z;
        T r2 = r * r;
        T logZOverN = Elementary<T>.LogOnePlus(x * inverseN);

        T digammaTail = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(1.0 / 240, r2, -1.0 / 252), r2, 1.0 / 120), r2, -1.0 / 12);
        digamma = T.MultiplyAdd(T.MultiplyAdd(digammaTail, r, -0.5), r, logN + logZOverN);

        T trigammaTail = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(-1.0 / 30, r2, 1.0 / 42), r2, -1.0 / 30), r2, 1.0 / 6);
        trigamma = T.MultiplyAdd(T.MultiplyAdd(trigammaTail, r, 0.5), r2, r);

        T tail = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(-1.0 / 1680, r2, 1.0 / 1260), r2, -1.0 / 360), r2, 1.0 / 12);
        return T.MultiplyAdd(z - 0.5, logZOverN, T.MultiplyAdd(x, logN - 1.0, r * tail));
    }

    /// <summary>For y = x + n and m = n + 8, returns ln Γ(y) + ln P less the offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Series(T x, T y, T inverseM, T logM, out T p, out T digamma, out T trigamma)
    {
        // Pairing the factors from both ends makes P a quartic in u = y (y + 7).
        T u = y * (y + 7.0);
        T du = T.MultiplyAdd(y, 2.0, 7.0);
        p = T.MultiplyAdd(T.MultiplyAdd(u + 28.0, u, 252.0), u, 720.0) * u;
        T dp = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(u, 4.0, 84.0), u, 504.0), u, 720.0);
        T ddp = T.MultiplyAdd(T.MultiplyAdd(u, 12.0, 168.0), u, 504.0);

        T z = y + Shift;
        T inverseBoth = 1.0 / (z * p);
        T r = inverseBoth * p;
        T r2 = r * r;
        T inverseP = inverseBoth * z;
        T slope = dp * du * inverseP;
        T curve = T.MultiplyAdd(ddp, du * du, dp + dp) * inverseP;

        T logZOverM = Elementary<T>.LogOnePlus(x * inverseM);
        digamma = T.MultiplyAdd(T.MultiplyAdd(DigammaSeries(r2), r, -0.5), r, logM + logZOverM) - slope;
        trigamma = T.MultiplyAdd(slope, slope, T.MultiplyAdd(T.MultiplyAdd(TrigammaSeries(r2), r, 0.5), r2, r)) - curve;
        return T.MultiplyAdd(z - 0.5, logZOverM, T.MultiplyAdd(x, logM - 1.0, r * LogGammaSeries(r2)));
    }

    // The coefficients are the Bernoulli numbers B(2k): over 2k (2k - 1) here, over -2k for digamma, and alone for trigamma.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogGammaSeries(T r2)
    {
        T tail = T.MultiplyAdd(T.MultiplyAdd(-691.0 / 360360, r2, 1.0 / 1188), r2, -1.0 / 1680);
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(tail, r2, 1.0 / 1260), r2, -1.0 / 360), r2, 1.0 / 12);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T DigammaSeries(T r2)
    {
        T tail = T.MultiplyAdd(T.MultiplyAdd(691.0 / 32760, r2, -1.0 / 132), r2, 1.0 / 240);
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(tail, r2, -1.0 / 252), r2, 1.0 / 120), r2, -1.0 / 12);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TrigammaSeries(T r2)
    {
        T tail = T.MultiplyAdd(T.MultiplyAdd(-691.0 / 2730, r2, 5.0 / 66), r2, -1.0 / 30);
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(tail, r2, 1.0 / 42), r2, -1.0 / 30), r2, 1.0 / 6);
    }
}
