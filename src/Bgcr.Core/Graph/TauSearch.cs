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

        double best = 0, bestValue = values[0];
        foreach (int step in Enumerable.Range(0, steps + 1).Where(IsPeak))
        {
            double peak = Refine(step), value = logLikelihood(peak);
            if (value > bestValue + Noise)
            {
                best = peak;
                bestValue = value;
            }
        }

        return best;

        bool IsPeak(int i) => (i == 0 || values[i] > values[i - 1]) && (i == steps || values[i] >= values[i + 1]);

        double Refine(int i)
        {
            double lower = Position(Math.Max(i - 1, 0)), upper = Position(Math.Min(i + 1, steps));
            bool isInside = Slope(lower) > 0 && Slope(upper) < 0;
            return isInside && Brent.TryFindRoot(Slope, lower, upper, 1e-7, 100, out double root) ? root : Position(i);
        }

        double Position(int i) => i == steps ? tauMax : tauMax * i / steps;

        double Slope(double tau) => (logLikelihood(tau + DifferenceStep) - logLikelihood(tau - DifferenceStep)) / (2 * DifferenceStep);
    }
}
