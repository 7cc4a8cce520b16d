using Bgcr.Core.Fitting.Integration;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Bgcr.Core.Fitting;

/// <summary>The posterior of one effect under H1: its mean, standard deviation and central 95% interval.</summary>
internal readonly record struct EffectPosterior(double Mean, double Sd, double Lower, double Upper)
{
    private const double Tail = 0.025;

    /// <summary>Summarises one effect of a normal mixture.</summary>
    public static EffectPosterior Of(EffectComponent[] mixture, int effect)
    {
        double mean = 0, variance = 0;
        foreach (EffectComponent component in mixture)
        {
            mean += component.Weight * component.Means[effect];
        }

        foreach (EffectComponent component in mixture)
        {
            double deviation = component.Means[effect] - mean;
            variance += component.Weight * (component.Variances[effect] + (deviation * deviation));
        }

        double sd = Math.Sqrt(variance);
        return new EffectPosterior(mean, sd, Quantile(Tail), Quantile(1 - Tail));

        // By Cantelli's inequality both quantiles of any distribution lie within 6.3 standard deviations of its mean.
        double Quantile(double probability) =>
            mean + (sd * Brent.FindRoot(z => Distribution(mixture, effect, mean + (z * sd)) - probability, -7, 7, accuracy: 1e-7));
    }

    private static double Distribution(EffectComponent[] mixture, int effect, double value)
    {
        double sum = 0;
        foreach (EffectComponent component in mixture)
        {
            sum += component.Weight * Normal.CDF(component.Means[effect], Math.Sqrt(component.Variances[effect]), value);
        }

        return sum;
    }
}
