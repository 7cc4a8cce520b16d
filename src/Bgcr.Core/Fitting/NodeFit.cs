namespace Bgcr.Core.Fitting;

/// <summary>What one node's data say.</summary>
/// <param name="LogM0">The log marginal likelihood under H0, without the binomial coefficients.</param>
/// <param name="LogBayesFactor">ln(M1 / M0). It is kept apart from ln M0, whose size can be 1e12, so that it keeps its digits.</param>
/// <param name="Converged">False where the numbers are in doubt.</param>
/// <param name="Effects">One per group but the reference, or one for the exposure; empty where they were not asked for.</param>
internal sealed record NodeFit(double LogM0, double LogBayesFactor, bool Converged, EffectPosterior[] Effects);
