using MathNet.Numerics.Integration;

namespace Bgcr.Core.Tests.Fitting;

/// <summary>Brute-force integration on fixed points, for references.</summary>
internal static class Quadrature
{
    /// <summary>The Gauss-Legendre points of an interval, with the logs of weights that add up to 1.</summary>
    public static (double X, double LogWeight)[] Uniform(double lower, double upper, int count)
    {
        GaussLegendreRule rule = new(lower, upper, count);
        return [.. rule.Abscissas.Zip(rule.Weights, (x, weight) => (x, Math.Log(weight / (upper - lower))))];
    }

    /// <summary>A log-uniform prior, as values of the scale.</summary>
    public static (double X, double LogWeight)[] LogUniform(double min, double max, int count) =>
        [.. Uniform(Math.Log(min), Math.Log(max), count).Select(point => (Math.Exp(point.X), point.LogWeight))];

    /// <summary>The trapezoid rule for a centred normal prior, on multiples of a step.</summary>
    public static (double X, double LogWeight)[] Normal(double sd, double lower, double upper, double step) =>
    [
        .. Enumerable.Range(0, (int)Math.Round((upper - lower) / step) + 1).Select(i => lower + (i * step))
            .Select(x => (x, MathNet.Numerics.Distributions.Normal.PDFLn(0, sd, x) + Math.Log(step))),
    ];

    public static double LogIntegral(this (double X, double LogWeight)[] rule, Func<double, double> logIntegrand) =>
        LogSum([.. rule.Select(point => point.LogWeight + logIntegrand(point.X))]);

    public static double LogSum(double[] logs)
    {
        double top = logs.Max();
        return top + Math.Log(logs.Sum(log => Math.Exp(log - top)));
    }
}
