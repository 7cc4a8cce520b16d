using Bgcr.Core.Fitting.Integration;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Bgcr.Core.Fitting;

/// <summary>The posterior of one effect under H1: its mean, standard deviation and central 95% interval.</summary>
internal readonly record struct EffectPosterior(double Mean, double Sd, double Lower, double Upper)
{
    private const double Tail = 0.025;
    private const double NormalQuantile = 1.96;
    private const double Accuracy = 1e-8;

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
        return new EffectPosterior(mean, sd, Quantile(Tail, -NormalQuantile), Quantile(1 - Tail, NormalQuantile));

        double Quantile(double probability, double guess)
        {
            double Excess(double z) => Distribution(mixture, effect, mean + (z * sd)) - probability;

            // Most mixtures are nearly normal. For the rest, Cantelli's inequality puts both quantiles within 6.3 standard deviations.
            return mean + (sd * (Brent.TryFindRoot(Excess, guess - 0.05, guess + 0.05, Accuracy, 100, out double z) ? z : Brent.FindRoot(Excess, -7, 7, Accuracy)));
        }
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
