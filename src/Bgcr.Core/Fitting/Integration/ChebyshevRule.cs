using MathNet.Numerics.Integration;

namespace Bgcr.Core.Fitting.Integration;

/// <summary>Interpolates from the Chebyshev-Lobatto points of [0, 1] to a Gauss-Legendre rule. Doubling the degree keeps every point.</summary>
internal sealed class ChebyshevRule
{
    public const int GaussPoints = 32;

    private static readonly GaussLegendreRule Gauss = new(0, 1, GaussPoints);
    private static readonly ChebyshevRule[] Rules = [new(4), new(8), new(16)];

    private readonly double[] basis;

    private ChebyshevRule(int degree)
    {
        Points = new double[degree + 1];
        for (int i = 0; i <= degree; i++)
        {
            Points[i] = (1 - double.CosPi((double)i / degree)) / 2;
        }

        basis = new double[GaussPoints * Points.Length];
        for (int node = 0; node < GaussPoints; node++)
        {
            for (int i = 0; i <= degree; i++)
            {
                double lagrange = 1;
                for (int j = 0; j <= degree; j++)
                {
                    lagrange *= j == i ? 1 : (Gauss.GetAbscissa(node) - Points[j]) / (Points[i] - Points[j]);
                }

                basis[(node * Points.Length) + i] = lagrange;
            }
        }
    }

    public static double[] GaussWeights { get; } = Gauss.Weights;

    public double[] Points { get; }

    /// <summary>The rule of degree 4, 8 or 16.</summary>
    public static ChebyshevRule OfDegree(int degree) => Rules[int.Log2(degree) - 2];

    /// <summary>Each point's Lagrange polynomial at one Gauss node.</summary>
    public ReadOnlySpan<double> Basis(int node) => basis.AsSpan(node * Points.Length, Points.Length);

    /// <summary>The polynomial through every <paramref name="stride"/>-th height, at one Gauss node.</summary>
    public double Interpolate(ReadOnlySpan<double> heights, int stride, int node)
    {
        ReadOnlySpan<double> weights = Basis(node);
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * heights[i * stride];
        }

        return sum;
    }
}
