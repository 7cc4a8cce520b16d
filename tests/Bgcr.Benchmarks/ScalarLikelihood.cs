using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;
using Bgcr.TestSupport;
using MathNet.Numerics.LinearAlgebra;

namespace Bgcr.Benchmarks;

/// <summary>
/// The baseline: the paper's formulas one sample at a time, on Math.NET's special functions and matrices. It runs under the product's own
/// search, so it visits the same values of nu and takes the same Newton steps. It has no subjects and one nu.
/// </summary>
internal sealed class ScalarLikelihood : NodeLikelihood
{
    private Matrix<double> alternative = Matrix<double>.Build.Dense(1, 1), restricted = Matrix<double>.Build.Dense(1, 1);
    private double[] left = [], right = [], scores = [], weights = [];
    private double nu;

    public override void Load(NodeCounts counts, Design design)
    {
        int[] samples = counts.Samples.ToArray();
        IEnumerable<double[]> covariates = design.Terms.SelectMany(term => term.Columns).Select(column => Array.ConvertAll(samples, sample => column[sample]));
        alternative = Matrix<double>.Build.DenseOfColumnArrays(
            [Array.ConvertAll(samples, _ => 1.0), .. covariates, Array.ConvertAll(samples, sample => (double)design.Groups[sample])]);
        restricted = alternative.RemoveColumn(alternative.ColumnCount - 1);
        (NullColumns, EffectColumns) = (restricted.ColumnCount, 1);
        (left, right, scores, weights) = (counts.Left.ToArray(), counts.Right.ToArray(), new double[samples.Length], new double[samples.Length]);
        Noise = 1e-6;
    }

    public override void SetNu(ReadOnlySpan<double> nu) => this.nu = nu[0];

    public override double Evaluate(ReadOnlySpan<double> parameters, NewtonSystem system)
    {
        Vector<double> eta = DesignOf(system) * Vector<double>.Build.Dense(parameters.ToArray());
        double value = 0;
        for (int i = 0; i < eta.Count; i++)
        {
            value += ScalarBetaBinomial.LogLikelihood(eta[i], nu, left[i], right[i]);
            (scores[i], weights[i]) = ScalarBetaBinomial.Derivatives(eta[i], nu, left[i], right[i]);
        }

        Fill(system);
        return value;
    }

    public override void RefillWithPositiveCurvature(NewtonSystem system)
    {
        weights = Array.ConvertAll(weights, Math.Abs);
        Fill(system);
    }

    private Matrix<double> DesignOf(NewtonSystem system) => system.Columns == NullColumns ? restricted : alternative;

    private void Fill(NewtonSystem system)
    {
        Matrix<double> x = DesignOf(system);
        x.TransposeThisAndMultiply(Vector<double>.Build.Dense(scores)).AsArray().CopyTo(system.Gradient);
        Matrix<double> information = x.TransposeThisAndMultiply(Matrix<double>.Build.Diagonal(weights) * x);
        for (int row = 0; row < system.Columns; row++)
        {
            information.Row(row, 0, row + 1).AsArray().CopyTo(system.Row(row));
        }
    }
}
