using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>Estimates the time of a fit, to size work items. Only the sharing out of work depends on it.</summary>
internal static class FitCost
{
    // Measured on one core with AVX-512; distinct rows and sparse nodes take up to twice as long.
    private const double PassesPerIntegral = 30;
    private const double SecondsPerSample = 7e-9;
    private const double SecondsPerMatrixEntry = 7e-11;

    /// <summary>A pass's fixed cost, as a number of samples.</summary>
    private const int Overhead = 200;

    /// <summary>The seconds to fit one hypothesis.</summary>
    public static double Seconds(ReadOnlySpan<byte> node, NodeModel model, Design design)
    {
        int columns = design.NullColumnCount() + design.EffectCount();
        int integrals = (model.GroupDispersion ? design.GroupCount : 1) + (design.Subjects is null ? 0 : 1);
        double perSample = SecondsPerSample + (SecondsPerMatrixEntry * columns * columns / 2);
        return Math.Pow(PassesPerIntegral, integrals) * (NodeCounts.LengthOf(node) + Overhead) * perSample;
    }
}
