namespace Bgcr.Core.Numerics;

/// <summary>Arithmetic on logs of probabilities. Bayes factors overflow a double on real data.</summary>
internal static class LogSpace
{
    /// <summary>ln(e^a + e^b).</summary>
    public static double Add(double a, double b)
    {
        double larger = Math.Max(a, b);
        return double.IsNegativeInfinity(larger) ? larger : larger + LogOnePlus(Math.Exp(Math.Min(a, b) - larger));
    }

    public static double Sum(ReadOnlySpan<double> logs)
    {
        double sum = double.NegativeInfinity;
        foreach (double log in logs)
        {
            sum = Add(sum, log);
        }

        return sum;
    }

    /// <summary>ln logistic(x).</summary>
    public static double LogLogistic(double x) => -Add(0, -x);

    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>ln(1 + x), accurate for small x, which <see cref="double.LogP1"/> is not. The quotient cancels the rounding of 1 + x.</summary>
    public static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * x / (sum - 1);
    }
}
