using Bgcr.Core.Fitting.Integration;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>
/// Estimates the time of a fit, to size work items, to warn of long runs and to bound the checks that nobody asked for.
/// <c>tests/benchmark cost</c> holds it to measurement.
/// </summary>
internal static class FitCost
{
    // One pass at one value of the scales, on one core with AVX2.
    private const double SecondsPerPass = 3e-7;
    private const double SecondsPerSample = 12e-9;
    private const double SecondsPerMatrixEntry = 1.5e-10;
    private const double SecondsPerSubject = 18e-9;

    /// <summary>The passes of both hypotheses with one nu, and the factors of each further scale.</summary>
    private const double PassesOfOneScale = 62;

    private const double FactorOfNu = 9;
    private const double FactorOfSubjects = 12;

    /// <summary>Both hypotheses at one site of a grid.</summary>
    private const double PassesPerSite = 7;

    private const double DefaultDecades = 5;

    /// <summary>The share of a whole fit that one more labelling takes, where it can use H0 again.</summary>
    private const double ShareOfRelabelling = 0.15;

    /// <summary>The seconds to fit one hypothesis, as the mean of the two.</summary>
    public static double Seconds(ReadOnlySpan<byte> node, NodeModel model, Design design) =>
        Passes(model, design) / 2 * PassSeconds(NodeCounts.LengthOf(node), design);

    /// <summary>The seconds for each of some labellings of a node.</summary>
    public static double RelabelledSeconds(ReadOnlySpan<byte> node, NodeModel model, Design design, int labellings)
    {
        double hypothesis = Seconds(node, model, design);
        if (NuCount(model, design) > 1)
        {
            return 1.4 * hypothesis;
        }

        double each = model.NuGrid is null ? 2 * ShareOfRelabelling * hypothesis : 0.7 * hypothesis;
        return each + (hypothesis / labellings);
    }

    private static int NuCount(NodeModel model, Design design) => model.GroupDispersion ? design.GroupCount : 1;

    private static double PassSeconds(int samples, Design design)
    {
        int columns = design.NullColumnCount() + design.EffectCount();
        double perSample = SecondsPerSample + (SecondsPerMatrixEntry * columns * columns / 2);
        double perSubject = design.Subjects is null ? 0 : SecondsPerSubject;
        return SecondsPerPass + (samples * (perSample + perSubject));
    }

    private static double Passes(NodeModel model, Design design)
    {
        int nuCount = NuCount(model, design);
        bool hasSubjects = design.Subjects is not null;
        double subjects = hasSubjects ? FactorOfSubjects : 1;
        double local = model.GammaPrior == GammaPrior.LocalInformation ? 1.5 : 1;
        if (model.NuGrid is { } points && NuGrid.IsSmall(points, nuCount, hasSubjects))
        {
            return PassesPerSite * Math.Pow(points, nuCount) * subjects * local;
        }

        // Only the scan grows with the range. Under a grid, H1 is scanned as well and the result is carried over to the grid.
        double decades = model.NuShape is null ? Math.Log10(model.NuMax / model.NuMin) : 3 * DefaultDecades;
        double range = Math.Pow(0.6 + (0.4 * decades / DefaultDecades), nuCount);
        double grid = model.NuGrid is null ? 1 : 2;
        return PassesOfOneScale * Math.Pow(FactorOfNu, nuCount - 1) * subjects * range * grid * local;
    }
}
