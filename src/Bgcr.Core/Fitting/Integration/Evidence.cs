namespace Bgcr.Core.Fitting.Integration;

/// <summary>The log marginal likelihood with some scales held fixed, and the posterior that goes with it.</summary>
/// <param name="LogValue">The log of the integral over everything else.</param>
/// <param name="Mode">The coefficients at the highest point found, from which nearby fits start.</param>
/// <param name="Converged">False where a fit or an integral that matters did not converge.</param>
/// <param name="Components">The effects' posterior, as a mixture.</param>
internal sealed record Evidence(double LogValue, double[] Mode, bool Converged, EffectComponent[] Components);

/// <summary>The normal posterior of the effects at one value of the scales.</summary>
/// <param name="Weight">A quadrature weight. The weights add up to 1; far from the peak one can be slightly negative.</param>
/// <param name="Means">Each effect's mean.</param>
/// <param name="Variances">Each effect's variance.</param>
internal readonly record struct EffectComponent(double Weight, double[] Means, double[] Variances);

/// <summary>Integrates out everything but one scale.</summary>
/// <param name="logScale">Where that scale is held.</param>
/// <param name="start">A guess at the coefficients' mode, which the callee may keep and change.</param>
/// <param name="roughBelow">As in <see cref="ModeFinder.Find"/>. A rough answer has no components.</param>
internal delegate Evidence Integrand(double logScale, double[] start, double? roughBelow);
