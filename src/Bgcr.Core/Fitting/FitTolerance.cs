namespace Bgcr.Core.Fitting;

/// <summary>How much doubt a fit may leave in the log of an evidence. The real errors are mostly a tenth of these bounds.</summary>
/// <param name="Mode">From stopping short of the coefficients' mode.</param>
/// <param name="Interpolation">From interpolating the Bayes factor between values of the scales.</param>
/// <param name="Quadrature">From the lattice's steps and from what lies beyond its edge, as a multiple of about 1e-4.</param>
internal readonly record struct FitTolerance(double Mode, double Interpolation, double Quadrature)
{
    /// <summary>Laplace's own error in ln M0 is about 0.01 for each subject or more. The other errors may grow with it, this far.</summary>
    private const double MostSlack = 8;

    private const double SubjectsPerSlack = 8;

    /// <summary>For numbers that are reported.</summary>
    public static FitTolerance Reported => new(2e-4, 1e-3, 1);

    /// <summary>For numbers that are only ranked among others computed in the same way.</summary>
    public static FitTolerance Ranked => new(0.03, 0.05, MostSlack);

    /// <summary>The tolerance for a node that has reads from this many subjects.</summary>
    public FitTolerance WithSubjects(int subjects)
    {
        double slack = Math.Clamp(subjects / SubjectsPerSlack, 1, MostSlack);
        return new(
            Math.Max(Mode, slack * Reported.Mode),
            Math.Max(Interpolation, slack * Reported.Interpolation),
            Math.Max(Quadrature, slack));
    }
}
