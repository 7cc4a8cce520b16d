using MathNet.Numerics.RootFinding;

namespace Bgcr.Core.Graph;

/// <summary>The empirical Bayes estimate of tau.</summary>
internal static class TauSearch
{
    /// <summary>The likelihood is built from logistic functions of tau, which turn over a distance of about 1, so no peak fits between these steps.</summary>
    private const double GridStep = 0.25;

    private const double DifferenceStep = 1e-4;

    /// <summary>A gain below this is rounding. Where the likelihood is flat, the estimate is then 0.</summary>
    private const double Noise = 1e-11;

    /// <summary>The global maximiser on [0, tauMax]; exactly an end where that is best.</summary>
    public static double Maximise(Func<double, double> logLikelihood, double tauMax)
    {
        int steps = (int)Math.Ceiling(tauMax / GridStep);
        double[] values = new double[steps + 1];
        for (int i = 0; i <= steps; i++)
        {
            values[i] = logLikelihood(Position(i));
        }

        (double best, double bestValue) = (0, values[0]);
        for (int i = 0; i <= steps; i++)
        {
            if ((i == 0 || values[i] > values[i - 1]) && (i == steps || values[i] >= values[i + 1]))
            {
                (double lower, double upper) = (Position(Math.Max(i - 1, 0)), Position(Math.Min(i + 1, steps)));
                double peak = Slope(lower) > 0 && Slope(upper) < 0 && Brent.TryFindRoot(Slope, lower, upper, 1e-7, 100, out double root) ? root : Position(i);
                double value = logLikelihood(peak);
                (best, bestValue) = value > bestValue + Noise ? (peak, value) : (best, bestValue);
            }
        }

        return best;

        double Position(int i) => i == steps ? tauMax : tauMax * i / steps;

        double Slope(double tau) => (logLikelihood(tau + DifferenceStep) - logLikelihood(tau - DifferenceStep)) / (2 * DifferenceStep);
    }
}
