using Bgcr.Core.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Bgcr.Core.Permutations;

/// <summary>
/// How the covariates x predict the label l: p(l | x) is proportional to exp(T(l)' B x), times factors that no permutation changes.
/// With T the group indicators that is multinomial logistic regression, and with T the exposure it is linear regression.
/// </summary>
/// <param name="Labels">T for each unit's observed label.</param>
/// <param name="Predictors">B x for each unit.</param>
internal sealed record Propensity(double[][] Labels, double[][] Predictors)
{
    private const int PartnersPerUnit = 40;

    /// <summary>A weak normal prior on B, which keeps it finite where a covariate separates the groups.</summary>
    private const double PriorPrecision = 1.0 / 16;

    /// <summary>The log odds that units a and b hold the labels of the given units, rather than the other way round.</summary>
    public double LogOddsOfKeeping(int a, int labelOfA, int b, int labelOfB)
    {
        double sum = 0;
        for (int k = 0; k < Labels[labelOfA].Length; k++)
        {
            sum += (Labels[labelOfA][k] - Labels[labelOfB][k]) * (Predictors[a][k] - Predictors[b][k]);
        }

        return sum;
    }

    /// <summary>
    /// Estimates B from which of two units in a block got which label. Every intercept cancels from that, each subject's own included.
    /// </summary>
    /// <param name="labels">T by unit.</param>
    /// <param name="covariates">x by unit.</param>
    /// <param name="blocks">The units among which labels move.</param>
    /// <param name="random">Picks the pairs of a large block.</param>
    public static Propensity Fit(double[][] labels, double[][] covariates, int[][] blocks, SeededRandom random)
    {
        Matrix<double> x = Matrix<double>.Build.DenseOfRowArrays(covariates);
        int effects = labels[0].Length;
        List<(int A, int B, double Weight)> pairs = Pairs(blocks, random);
        Propensity At(Vector<double> b) => new(labels, (x * Matrix<double>.Build.Dense(x.ColumnCount, effects, b.ToArray())).ToRowArrays());

        (double, Vector<double>) Loss(Vector<double> b)
        {
            Propensity propensity = At(b);
            Matrix<double> pull = Matrix<double>.Build.Dense(x.RowCount, effects);
            double loss = PriorPrecision * b.DotProduct(b) / 2;
            foreach ((int first, int second, double weight) in pairs)
            {
                double logOdds = propensity.LogOddsOfKeeping(first, first, second, second);
                loss -= weight * LogSpace.LogLogistic(logOdds);
                for (int k = 0; k < effects; k++)
                {
                    double slope = weight * LogSpace.Logistic(-logOdds) * (labels[first][k] - labels[second][k]);
                    pull[first, k] -= slope;
                    pull[second, k] += slope;
                }
            }

            Vector<double> gradient = Vector<double>.Build.Dense(x.TransposeThisAndMultiply(pull).ToColumnMajorArray()) + (PriorPrecision * b);
            return (loss / x.RowCount, gradient / x.RowCount);
        }

        BfgsMinimizer minimizer = new(gradientTolerance: 1e-5, parameterTolerance: 1e-8, functionProgressTolerance: 1e-12, maximumIterations: 5000);
        return At(minimizer.FindMinimum(ObjectiveFunction.Gradient(Loss), Vector<double>.Build.Dense(x.ColumnCount * effects)).MinimizingPoint);
    }

    /// <summary>Each unit with its next few neighbours round a shuffled ring, weighted so that the unit counts as half a pair in all.</summary>
    private static List<(int, int, double)> Pairs(int[][] blocks, SeededRandom random)
    {
        List<(int, int, double)> pairs = [];
        foreach (int[] block in blocks)
        {
            int[] ring = [.. block.OrderBy(_ => random.NextDouble())];
            int partners = Math.Min(PartnersPerUnit, ring.Length - 1);
            for (int i = 0; i < ring.Length; i++)
            {
                for (int offset = 1; offset <= partners; offset++)
                {
                    pairs.Add((ring[i], ring[(i + offset) % ring.Length], 0.5 / partners));
                }
            }
        }

        return pairs;
    }
}
