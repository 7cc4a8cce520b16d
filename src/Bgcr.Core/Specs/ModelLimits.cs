namespace Bgcr.Core.Specs;

/// <summary>The bounds within which the fit is accurate and finishes in reasonable time.</summary>
internal static class ModelLimits
{
    /// <summary>Selection fits 2^n subsets.</summary>
    public const int SelectableTerms = 12;

    /// <summary>Each nu and the subjects' sd is one axis of the integral, and each multiplies the work by about 10.</summary>
    public const int NestedIntegrals = 3;

    /// <summary>The most that alpha, tau and kappa may each be in size, so that no probability of the graph underflows.</summary>
    public const double LogOdds = 100;

    public const int Groups = 20;

    public const int Permutations = 100_000;

    /// <summary>The numbers that permutations or subsets may hold at once: about half a gigabyte.</summary>
    public const int RoundValues = 60_000_000;

    /// <summary>The reads of one sample: products of eight such counts must stay far inside a double's range.</summary>
    public const long SampleDepth = 10_000_000_000_000;

    public const double SmallestNu = 1e-30;

    /// <summary>Above this, differences of log-gamma values lose more than 1e-6 to rounding.</summary>
    public const double LargestNu = 1e6;
}
