namespace Bgcr.Core.Fitting.Vectors;

/// <summary>
/// The part of ln Γ(x + n) that does not depend on x. <see cref="GammaFunctions{T}"/> leaves it out:
/// for a billion reads it is 2e10, and its rounding error alone would swamp a Newton step.
/// </summary>
internal static class StirlingOffset
{
    /// <summary>The offset of n = 8, the shift that small arguments get.</summary>
    public const double OfShift = (7.5 * 2.0794415416798357) - 8 + HalfLogTwoPi;

    private const double HalfLogTwoPi = 0.9189385332046728;

    public static double Of(double n, double logN) => ((n - 0.5) * logN) - n + HalfLogTwoPi;
}
