namespace Bgcr.Core.Fitting;

/// <summary>How much doubt a fit may leave in the log of an evidence. The real errors are about a tenth of these bounds.</summary>
/// <param name="Mode">From stopping short of the coefficients' mode.</param>
/// <param name="Interpolation">From interpolating the Bayes factor between values of the scales.</param>
internal readonly record struct FitTolerance(double Mode, double Interpolation)
{
    /// <summary>For numbers that are reported.</summary>
    public static FitTolerance Reported => new(2e-4, 1e-3);

    /// <summary>For numbers that are only ranked among others computed in the same way.</summary>
    public static FitTolerance Ranked => new(0.03, 0.05);
}
