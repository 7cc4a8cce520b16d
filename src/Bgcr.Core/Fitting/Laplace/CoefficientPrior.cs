using System.Runtime.CompilerServices;
using Bgcr.Core.Specs;

namespace Bgcr.Core.Fitting.Laplace;

/// <summary>The centred normal prior on a node's coefficients and effects under one hypothesis.</summary>
/// <param name="BetaPrecision">Of the intercept and of each covariate's coefficient.</param>
/// <param name="Effects">How many effects there are; 0 under H0.</param>
/// <param name="EffectPrecision">The diagonal of the effects' precision matrix, before the coupling is subtracted.</param>
/// <param name="Coupling">Is subtracted from every entry of that matrix.</param>
/// <param name="IsLocal">The g-prior: each effect's precision only starts at the given one, and then follows its information.</param>
internal readonly record struct CoefficientPrior(double BetaPrecision, int Effects, double EffectPrecision, double Coupling, bool IsLocal)
{
    /// <summary>What the coupling adds to the log determinant of the precision matrix.</summary>
    public double LogCouplingFactor => Coupling == 0 ? 0 : -Math.Log(Effects + 1);

    public static CoefficientPrior OfNull(NodeModel model) => new(Precision(model.BetaSd), 0, 1, 0, false);

    /// <summary>
    /// The normal prior makes the groups exchangeable. Each has its own level with variance sd² / 2, so that every pairwise contrast
    /// has variance sd². The contrasts with the reference then have the precision (2 / sd²)(I - 11' / groups).
    /// </summary>
    public static CoefficientPrior OfAlternative(NodeModel model, int effects)
    {
        bool isLocal = model.GammaPrior == GammaPrior.LocalInformation;
        double levelPrecision = 2 * Precision(model.GammaSd);
        double coupling = isLocal ? 0 : levelPrecision / (effects + 1);
        return new(Precision(model.BetaSd), effects, levelPrecision, coupling, isLocal);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Precision(double sd) => 1 / (sd * sd);
}
