namespace Bgcr.Core.Simulation;

/// <summary>The names of the methods that a simulation can score.</summary>
internal static class SimulationMethods
{
    /// <summary>BGCR as the spec asks for it.</summary>
    public const string Bgcr = "bgcr";

    /// <summary>The same node fits with tau = kappa = 0.</summary>
    public const string Bcr = "bcr";

    /// <summary>BGCR with the six values of nu that the authors' R package averages over.</summary>
    public const string Grid = "bgcr-grid";

    /// <summary>BGCR without covariates, subjects, depth matching or a dispersion per group.</summary>
    public const string Unadjusted = "bgcr-unadjusted";

    /// <summary>The permutation p-value of <see cref="Bgcr"/>.</summary>
    public const string Permutation = "permutation";

    public const string Dm = "dm";
    public const string Dtm1 = "dtm-1";
    public const string Dtm3 = "dtm-3";

    public static IReadOnlyList<string> All { get; } = [Bgcr, Bcr, Grid, Unadjusted, Permutation, Dm, Dtm1, Dtm3];

    public static bool IsBayesian(string method) => method is Bgcr or Bcr or Grid or Unadjusted;
}
