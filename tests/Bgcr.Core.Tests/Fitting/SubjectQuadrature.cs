using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace Bgcr.Core.Tests.Fitting;

/// <summary>
/// M0 and M1 of a two-group node with subjects, with no Laplace step. Given the intercept, gamma, nu and the sd, each subject is one
/// integral over its own level; the three linear terms share a lattice, so the likelihood is tabulated once for each nu.
/// </summary>
internal static class SubjectQuadrature
{
    private const double Step = 0.2;
    private const int Levels = 144;
    private const int BetaReach = 50;
    private const int GammaReach = 45;

    public static (double LogM0, double LogM1) Of(SampleNode node)
    {
        (double X, double LogWeight)[] sds = Quadrature.LogUniform(0.1, 10, 14), betas = Quadrature.Normal(4, -BetaReach * Step, BetaReach * Step, Step);
        (double Prior, double[] Kernel)[] settings = [.. sds.SelectMany(sd => betas.Select(beta => (Math.Exp(sd.LogWeight + beta.LogWeight), Kernel(beta.X, sd.X))))];
        List<double> h0 = [], h1 = [];
        foreach ((double nu, double nuWeight) in Quadrature.LogUniform(0.1, 1e4, 64))
        {
            double[][][] tables = [.. Enumerable.Range(0, node.Length).GroupBy(i => node.Design.Subjects![i]).Select(samples => Tabulate(node, [.. samples], nu))];
            foreach ((int index, (_, double gammaWeight)) in Quadrature.Normal(Math.Sqrt(10), -GammaReach * Step, GammaReach * Step, Step).Index())
            {
                double[][] logs = [.. tables.Select(table => Enumerable.Range(0, Levels).Select(k => table[0][k + GammaReach] + table[1][k + index]).ToArray())];
                double[] tops = [.. logs.Select(log => log.Max())];
                if (index == GammaReach || h1.Count == 0 || tops.Sum() > h1.Max() - 10)
                {
                    double given = nuWeight + tops.Sum() + Math.Log(Mix([.. logs.Select((log, j) => log.Select(value => Flushed(Math.Exp(value - tops[j]))).ToArray())], settings));
                    h1.Add(given + gammaWeight);
                    h0.AddRange(index == GammaReach ? [given] : []);
                }
            }
        }

        return (Quadrature.LogSum([.. h0]), Quadrature.LogSum([.. h1]));
    }

    private static double Level(int k) => (k - (Levels / 2)) * Step;

    // Subnormal products would slow the sums a hundredfold.
    private static double Flushed(double value) => value < 1e-100 ? 0 : value;

    private static double[][] Tabulate(SampleNode node, int[] samples, double nu) =>
    [
        .. Enumerable.Range(0, 2).Select(group => Enumerable.Range(-GammaReach, Levels + (2 * GammaReach)).Select(k =>
            samples.Where(i => node.Design.Groups[i] == group).Sum(i => ScalarBetaBinomial.LogLikelihood(Level(k), nu, node.Left[i], node.Right[i]))).ToArray()),
    ];

    /// <summary>The prior of a subject's level. Beyond the lattice the likelihood is flat or nil, so each tail goes to its end.</summary>
    private static double[] Kernel(double mean, double sd)
    {
        double[] kernel = [.. Enumerable.Range(0, Levels).Select(k => Flushed(Normal.PDF(mean, sd, Level(k)) * Step))];
        kernel[0] += Flushed(Normal.CDF(mean, sd, Level(0) - (Step / 2)));
        kernel[^1] += Flushed(Normal.CDF(-mean, sd, -Level(Levels - 1) - (Step / 2)));
        double total = kernel.Sum();
        return [.. kernel.Select(weight => weight / total)];
    }

    private static double Mix(double[][] likelihoods, (double Prior, double[] Kernel)[] settings)
    {
        double sum = 1e-300;
        foreach ((double prior, double[] kernel) in settings)
        {
            // No factor exceeds 1, so a product that is already negligible can be dropped.
            double product = prior;
            for (int subject = 0; subject < likelihoods.Length && product > 1e-12 * sum; subject++)
            {
                product *= TensorPrimitives.Dot<double>(likelihoods[subject], kernel);
            }

            sum += product;
        }

        return sum;
    }
}
