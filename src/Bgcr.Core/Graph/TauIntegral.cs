using Bgcr.Core.Results;

namespace Bgcr.Core.Graph;

/// <summary>The posterior of tau under a uniform prior, and the Bayes factor of tau > 0 against tau = 0 (the paper's Section 4.2).</summary>
internal static class TauIntegral
{
    /// <summary>Simpson's rule, whose equally spaced points also draw the density.</summary>
    private const int Intervals = 160;

    private const double Negligible = 20;

    /// <summary>Each at least halves the range, and real data need two or three. The limit ends the search whatever the likelihood is.</summary>
    private const int MostNarrowings = 20;

    public static TauPosterior Of(Func<double, double> logLikelihood, double tauMax)
    {
        (double[] grid, double[] logs) = Tabulate(logLikelihood, tauMax);
        double top = logs.Max(), mass = 0, moment = 0;
        for (int i = 0; i <= Intervals; i++)
        {
            double weighted = Math.Exp(logs[i] - top) * (i is 0 or Intervals ? 1 : i % 2 == 1 ? 4 : 2) * (grid[^1] - grid[0]) / Intervals / 3;
            mass += weighted;
            moment += weighted * grid[i];
        }

        double logMass = top + Math.Log(mass);
        return new TauPosterior
        {
            TauMax = tauMax,
            Mean = moment / mass,
            LogBayesFactor = logMass - Math.Log(tauMax) - logLikelihood(0),
            Grid = grid,
            Density = Array.ConvertAll(logs, log => Math.Exp(log - logMass)),
        };
    }

    /// <summary>Narrows the grid until the mass covers half of it: with thousands of signals the posterior is a spike.</summary>
    private static (double[] Grid, double[] Logs) Tabulate(Func<double, double> logLikelihood, double tauMax)
    {
        double[] grid = new double[Intervals + 1], logs = new double[Intervals + 1];
        double lower = 0, upper = tauMax;
        for (int narrowing = 0; ; narrowing++)
        {
            for (int i = 0; i <= Intervals; i++)
            {
                grid[i] = lower + ((upper - lower) * i / Intervals);
                logs[i] = logLikelihood(grid[i]);
            }

            double floor = logs.Max() - Negligible;
            int first = Math.Max(Array.FindIndex(logs, log => log > floor) - 1, 0);
            int last = Math.Min(Array.FindLastIndex(logs, log => log > floor) + 1, Intervals);
            if (last - first >= Intervals / 2 || narrowing == MostNarrowings)
            {
                return (grid, logs);
            }

            (lower, upper) = (grid[first], grid[last]);
        }
    }
}
