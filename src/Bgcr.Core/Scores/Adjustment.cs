using Bgcr.Core.Numerics;

namespace Bgcr.Core.Scores;

/// <summary>
/// What blocks and covariates explain, by weighted least squares. Each row is multiplied by the root of its weight, after which the
/// blocks' indicators and the <see cref="Directions"/> are orthogonal.
/// </summary>
internal sealed class Adjustment
{
    /// <summary>A column with less than this share of its length left is one that the others explain.</summary>
    private const double LeastRemainder = 1e-6;

    private readonly int[][] blocks;
    private readonly double[] rootWeights;

    public Adjustment(int[][] blocks, double[] rootWeights, IEnumerable<double[]> columns)
    {
        this.blocks = blocks;
        this.rootWeights = rootWeights;
        foreach (double[] column in columns)
        {
            double[] remainder = Residuals(column);
            double length = Math.Sqrt(GramSchmidt.Dot(remainder, remainder));
            if (length > LeastRemainder * Math.Sqrt(GramSchmidt.Dot(column, column)))
            {
                GramSchmidt.Divide(remainder, length);
                Directions.Add(remainder);
            }
        }
    }

    /// <summary>An orthonormal basis of the covariates within the blocks.</summary>
    public List<double[]> Directions { get; } = [];

    /// <summary>What is left of a column, with each row multiplied by the root of its weight.</summary>
    public double[] Residuals(double[] column)
    {
        double[] residuals = new double[column.Length];
        foreach (int[] block in blocks)
        {
            double total = 0, weight = 0;
            foreach (int row in block)
            {
                total += rootWeights[row] * rootWeights[row] * column[row];
                weight += rootWeights[row] * rootWeights[row];
            }

            foreach (int row in block)
            {
                residuals[row] = rootWeights[row] * (column[row] - (total / weight));
            }
        }

        foreach (double[] direction in Directions)
        {
            GramSchmidt.RemovePart(residuals, direction);
        }

        return residuals;
    }
}
