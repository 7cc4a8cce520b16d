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

    /// <summary>The most vectors in one call: the running product of their mantissas must stay below 2^1024.</summary>
    public const int MaxLength = 512;

    private const double HalfLogTwoPi = 0.9189385332046728;

    /// <summary>
    /// The part of ln Γ(x + n) that does not depend on x, from m = n + 8 and its log. It is left out of <see cref="Evaluate"/>:
    /// for a billion reads it is 2e10, and its rounding error alone would swamp a Newton step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Offset(T shifted, T logShifted) => T.MultiplyAdd(shifted - 0.5, logShifted, HalfLogTwoPi - shifted);

    /// <summary>Writes digamma and trigamma of each x + n, and returns the sum of ln Γ(x + n) less the offsets.</summary>
    /// <param name="x">At most <see cref="MaxLength"/> vectors.</param>
    /// <param name="column">Holds the counts n.</param>
    /// <param name="start">The index in the column of the first count.</param>
    /// <param name="digamma">As long as <paramref name="x"/>.</param>
    /// <param name="trigamma">As long as <paramref name="x"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Evaluate(ReadOnlySpan<T> x, CountColumn<T> column, int start, Span<T> digamma, Span<T> trigamma)
    {
        ReadOnlySpan<T> counts = column.Counts.Lanes<T>(start, x.Length * T.Count);
        ReadOnlySpan<T> inverseShifted = column.InverseShifted.Lanes<T>(start, x.Length * T.Count);
        ReadOnlySpan<T> logShifted = column.LogShifted.Lanes<T>(start, x.Length * T.Count);
        T stirlingSum = 0.0;
        T mantissaProduct = 1.0;
        T exponentSum = 0.0;
        for (int i = 0; i < x.Length; i++)
        {
            T value = x[i];
            T y = value + counts[i];
            T z = y + Shift;

            // Pairing the factors from both ends makes P a quartic in u = y (y + 7).
            T u = y * (y + 7.0);
            T du = T.MultiplyAdd(y, 2.0, 7.0);
            T p = T.MultiplyAdd(T.MultiplyAdd(u + 28.0, u, 252.0), u, 720.0) * u;
            T dp = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(u, 4.0, 84.0), u, 504.0), u, 720.0);
            T ddp = T.MultiplyAdd(T.MultiplyAdd(u, 12.0, 168.0), u, 504.0);

            T inverseBoth = 1.0 / (z * p);
            T r = inverseBoth * p;
            T inverseP = inverseBoth * z;
            T slope = dp * du * inverseP;
            T curve = T.MultiplyAdd(ddp, du * du, dp + dp) * inverseP;

            T logM = logShifted[i];
            T logRatio = Elementary<T>.LogOnePlus(value * inverseShifted[i]);
            T r2 = r * r;
            stirlingSum += T.MultiplyAdd(z - 0.5, logRatio, T.MultiplyAdd(value, logM - 1.0, r * LogGammaSeries(r2)));
            digamma[i] = T.MultiplyAdd(T.MultiplyAdd(DigammaSeries(r2), r, -0.5), r, logM + logRatio) - slope;
            trigamma[i] = T.MultiplyAdd(T.MultiplyAdd(TrigammaSeries(r2), r, 0.5), r2, r) + (slope * slope) - curve;

            // Only the sum of ln P is needed, so one logarithm serves the whole call.
            mantissaProduct *= Elementary<T>.Mantissa(p);
            exponentSum += Elementary<T>.Exponent(p);
        }

        return T.Sum(stirlingSum) - SumOfLogs(mantissaProduct, exponentSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double SumOfLogs(T mantissas, T exponents) =>
        T.Sum(T.MultiplyAdd(exponents, Elementary<T>.Ln2, Elementary<T>.LogOnePlus(mantissas - 1.0)));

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
