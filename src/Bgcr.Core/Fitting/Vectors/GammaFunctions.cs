using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>Log-gamma, digamma and trigamma together, by their asymptotic series. They share one logarithm and have no branches.</summary>
internal static class GammaFunctions<T>
    where T : struct, ILanes<T>
{
    /// <summary>From z = 8 the first omitted term of each series is below 4e-14.</summary>
    private const double Shift = 8;

    private const double LogShift = 3 * Elementary<T>.Ln2;

    /// <summary>
    /// Returns ln Γ(x + n) less the <see cref="StirlingOffset"/> of n, for n from 17 to 1e15, where four terms are
    /// enough.
    /// </summary>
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

    /// <summary>
    /// Returns ln Γ(x) + ln P less <see cref="StirlingOffset.OfShift"/>, for x from 1e-100. The series are taken at z = x + 8 and brought
    /// back by the recurrence through P = x (x + 1) ... (x + 7). The caller gathers many P under one logarithm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfAny(T x, out T p, out T digamma, out T trigamma)
    {
        // Pairing the factors from both ends makes P a quartic in u = x (x + 7).
        T u = x * (x + 7.0);
        T du = T.MultiplyAdd(x, 2.0, 7.0);
        p = T.MultiplyAdd(T.MultiplyAdd(u + 28.0, u, 252.0), u, 720.0) * u;
        T dp = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(u, 4.0, 84.0), u, 504.0), u, 720.0);
        T ddp = T.MultiplyAdd(T.MultiplyAdd(u, 12.0, 168.0), u, 504.0);

        T z = x + Shift;
        T inverseBoth = 1.0 / (z * p);
        T r = inverseBoth * p;
        T r2 = r * r;
        T inverseP = inverseBoth * z;
        T slope = dp * du * inverseP;
        T curve = T.MultiplyAdd(ddp, du * du, dp + dp) * inverseP;

        T logZOverShift = Elementary<T>.LogOnePlus(x * (1 / Shift));
        digamma = T.MultiplyAdd(T.MultiplyAdd(DigammaSeries(r2), r, -0.5), r, LogShift + logZOverShift) - slope;
        trigamma = T.MultiplyAdd(slope, slope, T.MultiplyAdd(T.MultiplyAdd(TrigammaSeries(r2), r, 0.5), r2, r)) - curve;
        return T.MultiplyAdd(z - 0.5, logZOverShift, T.MultiplyAdd(x, LogShift - 1.0, r * LogGammaSeries(r2)));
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
