using Bgcr.Core.Specs;
using MathNet.Numerics;

namespace Bgcr.Core.Fitting.Integration;

/// <summary>The prior on the natural log of a scale, nu or the subjects' sd, over the range that is integrated.</summary>
/// <param name="Lower">The start of the range.</param>
/// <param name="Upper">The end of the range.</param>
/// <param name="Shape">The shape of a Gamma prior on the scale; 0 for a uniform prior on its log.</param>
/// <param name="Rate">The rate of that Gamma prior.</param>
/// <param name="LogNormaliser">The log density's constant.</param>
/// <param name="GridPoints">Replaces the integral by the mean over this many equally spaced points, ends included.</param>
internal sealed record ScalePrior(double Lower, double Upper, double Shape, double Rate, double LogNormaliser, int? GridPoints)
{
    /// <summary>The most of a Gamma prior that may lie outside the range, at either end.</summary>
    private const double OmittedMass = 1e-9;

    /// <summary>The distance in the log of the scale over which a Bayes factor is expected to change little.</summary>
    public double SmoothOver { get; init; } = 7;

    public static ScalePrior OfSubjectSd() =>
        LogUniform(NodeModel.SubjectSdMin, NodeModel.SubjectSdMax) with { SmoothOver = 3.5 };

    public static ScalePrior LogUniform(double min, double max, int? gridPoints = null) =>
        new(Math.Log(min), Math.Log(max), 0, 0, 0, gridPoints);

    public static ScalePrior OfNu(NodeModel model) =>
        model is { NuShape: { } shape, NuRate: { } rate } ? Gamma(shape, rate) : LogUniform(model.NuMin, model.NuMax, model.NuGrid);

    /// <summary>The log density relative to a uniform one over the range, which stays finite however short the range is.</summary>
    public double LogDensity(double logScale) => LogNormaliser + (Shape * logScale) - (Rate * Math.Exp(logScale));

    private static ScalePrior Gamma(double shape, double rate)
    {
        // The mass below x is less than (rate x)^shape / Γ(shape + 1).
        double tailStart = ((Math.Log(OmittedMass) + SpecialFunctions.GammaLn(shape + 1)) / shape) - Math.Log(rate);

        // The range reaches 1e-4 at least, since data can outweigh the prior's tail.
        double lower = Math.Min(tailStart, Math.Log(1e-4));
        double massAbove = SpecialFunctions.GammaUpperRegularized(shape, rate * ModelLimits.LargestNu);
        if (lower < Math.Log(ModelLimits.SmallestNu) || massAbove > OmittedMass)
        {
            throw new InputException(
                $"The Gamma prior on nu with shape {Phrases.Number(shape)} and rate {Phrases.Number(rate)} puts weight outside "
                + $"{Phrases.Number(ModelLimits.SmallestNu)} to {Phrases.Number((long)ModelLimits.LargestNu)}, "
                + "where the fit is not accurate. Choose a mean (shape / rate) between about 0.1 and 10,000.",
                field: "nuRate");
        }

        double upper = Math.Log(ModelLimits.LargestNu);
        double logNormaliser = (shape * Math.Log(rate)) - SpecialFunctions.GammaLn(shape) + Math.Log(upper - lower);
        return new(lower, upper, shape, rate, logNormaliser, null);
    }
}
