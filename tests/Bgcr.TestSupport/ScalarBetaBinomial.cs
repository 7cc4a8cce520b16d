using MathNet.Numerics;

namespace Bgcr.TestSupport;

/// <summary>One sample's beta-binomial term, written plainly from the paper's Supplement A on Math.NET's special functions.</summary>
public static class ScalarBetaBinomial
{
    public static double LogLikelihood(double eta, double nu, double left, double right)
    {
        (double a, double b) = Shapes(eta, nu);
        return SpecialFunctions.BetaLn(a + left, b + right) - SpecialFunctions.BetaLn(a, b);
    }

    /// <summary>The first derivative in eta, and minus the second.</summary>
    public static (double Score, double Weight) Derivatives(double eta, double nu, double left, double right)
    {
        (double a, double b) = Shapes(eta, nu);
        double first = SpecialFunctions.DiGamma(a + left) - SpecialFunctions.DiGamma(a) - SpecialFunctions.DiGamma(b + right) + SpecialFunctions.DiGamma(b);
        double second = Trigamma(a + left) - Trigamma(a) + Trigamma(b + right) - Trigamma(b);
        double rate = a * b / nu;
        return (rate * first, -(rate * rate * second) - (rate * first * (b - a) / nu));
    }

    /// <summary>Math.NET has no trigamma. This is the sum of 1 / (x + k)^2, its tail by Euler-Maclaurin, good to 1e-14.</summary>
    public static double Trigamma(double x)
    {
        double sum = 0;
        for (; x < 20; x++)
        {
            sum += 1 / (x * x);
        }

        double r = 1 / x;
        return sum + r + (r * r / 2) + (r * r * r * Polynomial.Evaluate(r * r, 1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30));
    }

    private static (double A, double B) Shapes(double eta, double nu) => (nu * SpecialFunctions.Logistic(eta), nu * SpecialFunctions.Logistic(-eta));
}
