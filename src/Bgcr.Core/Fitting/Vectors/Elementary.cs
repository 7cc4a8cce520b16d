using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>
/// Logarithm and exponential without special cases, small enough to inline. The runtime has no vector log(1 + x),
/// which is what keeps large counts accurate.
/// </summary>
internal static class Elementary<T>
    where T : struct, ILanes<T>
{
    public const double Ln2 = 0.6931471805599453;

    private const int MantissaBits = 52;
    private const double ExponentBias = 1023;
    private const double TwoTo52 = 4503599627370496;
    private const double TwoTo1023 = 8.98846567431158e307;
    private const double Sqrt2 = 1.4142135623730951;

    // Infinity has all exponent bits set and no others; the largest subnormal has the mantissa bits.
    private const double ExponentMask = double.PositiveInfinity;
    private const double MantissaMask = 2.225073858507201e-308;

    /// <summary>floor(log2 x), for a positive normal x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exponent(T x) => ((x >>> MantissaBits) | TwoTo52) - (TwoTo52 + ExponentBias);

    /// <summary>x / 2^floor(log2 x), in [1, 2), for a positive normal x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Mantissa(T x) => (x & MantissaMask) | 1.0;

    /// <summary>ln(1 + x) for 0 ≤ x &lt; 1e300, to a few units in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogOnePlus(T x)
    {
        // 1 + x = 2^k (1 + f) with |f| < 0.42. For k = 0 this leaves f = x exactly, where 1 + x would have rounded it away.
        T power = T.MultiplyAdd(x, Sqrt2, Sqrt2) & ExponentMask;
        T inversePower = T.SubtractBits(TwoTo1023, power);
        T f = T.MultiplyAdd(x, inversePower, inversePower - 1.0);

        // ln(1 + f) = 2 atanh(s). With |s| < 0.172 the first omitted term is below 3e-17 of the sum.
        T s = f / (f + 2.0);
        T s2 = s * s;
        T s4 = s2 * s2;
        T odd = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(2.0 / 19, s4, 2.0 / 15), s4, 2.0 / 11), s4, 2.0 / 7), s4, 2.0 / 3);
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(2.0 / 17, s4, 2.0 / 13), s4, 2.0 / 9), s4, 2.0 / 5), s4, 2.0);
        return T.MultiplyAdd(T.MultiplyAdd(odd, s2, even), s, Exponent(power) * Ln2);
    }

    /// <summary>e^x for |x| ≤ 700, to a few units in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp(T x)
    {
        // Adding 2^52 rounds to a whole k and leaves k + 1023 in the low bits, ready to become an exponent.
        T biased = T.MultiplyAdd(x, 1 / Ln2, TwoTo52 + ExponentBias);
        T k = biased - (TwoTo52 + ExponentBias);

        // ln 2 in two parts, of which the first multiplies any k exactly.
        T r = T.MultiplyAdd(k, 2.1219444005469057e-4, T.MultiplyAdd(k, -355.0 / 512, x));

        // Taylor series. With |r| < 0.35 the first omitted term is below 5e-18.
        T r2 = r * r;
        T odd = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(1.0 / 6227020800, r2, 1.0 / 39916800), r2, 1.0 / 362880), r2, 1.0 / 5040);
        odd = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(odd, r2, 1.0 / 120), r2, 1.0 / 6), r2, 1.0);
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(1.0 / 479001600, r2, 1.0 / 3628800), r2, 1.0 / 40320), r2, 1.0 / 720);
        even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(even, r2, 1.0 / 24), r2, 1.0 / 2), r2, 1.0);
        return T.MultiplyAdd(odd, r, even) * (biased << MantissaBits);
    }
}
