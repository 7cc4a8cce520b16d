using MathNet.Numerics.LinearAlgebra;

namespace Bgcr.Core.Tests.Fitting;

/// <summary>A second implementation of the Laplace step: dense Math.NET matrices, a prior given by its covariance, and damped Newton steps.</summary>
internal sealed class DenseLaplace(SampleNode node, bool alternative)
{
    private readonly Matrix<double> x = Matrix<double>.Build.DenseOfRowArrays(Enumerable.Range(0, node.Length).Select(sample => node.Row(sample, alternative)));

    public Vector<double> Mode { get; private set; } = Vector<double>.Build.Dense(node.Row(0, alternative).Length);

    /// <summary>Minus the Hessian of the log likelihood at the mode.</summary>
    public Matrix<double> Information { get; private set; } = Matrix<double>.Build.Dense(1, 1);

    public Matrix<double> Covariance { get; private set; } = Matrix<double>.Build.Dense(1, 1);

    public int FirstEffect => 1 + node.Design.Terms.Sum(term => term.Columns.Length);

    /// <summary>The default priors. Each group has a level of its own, so two contrasts with the reference share half their variance.</summary>
    public Matrix<double> Prior(double gammaVariance = 10, double subjectSd = 1)
    {
        int effectsEnd = FirstEffect + (!alternative ? 0 : Math.Max(1, node.Design.GroupCount - 1));
        bool IsEffect(int i) => i >= FirstEffect && i < effectsEnd;
        return Matrix<double>.Build.Dense(x.ColumnCount, x.ColumnCount, (i, j) =>
            IsEffect(i) && IsEffect(j) ? (i == j ? gammaVariance : gammaVariance / 2) : i != j ? 0 : i < FirstEffect ? 16 : subjectSd * subjectSd);
    }

    public double LogEvidence(double nu) => LogEvidence(_ => nu, Prior());

    public double LogEvidence(Func<int, double> nuOfSample, Matrix<double> prior)
    {
        Matrix<double> precision = prior.Inverse();
        double LogPosterior(Vector<double> beta) =>
            (x * beta).Select((eta, i) => ScalarBetaBinomial.LogLikelihood(eta, nuOfSample(i), node.Left[i], node.Right[i])).Sum() - (beta * precision * beta / 2);

        for (int iteration = 0; iteration < 500; iteration++)
        {
            (double Score, double Weight)[] terms = [.. (x * Mode).Select((eta, i) => ScalarBetaBinomial.Derivatives(eta, nuOfSample(i), node.Left[i], node.Right[i]))];
            Vector<double> gradient = x.TransposeThisAndMultiply(Vector<double>.Build.Dense(terms.Length, i => terms[i].Score)) - (precision * Mode);
            Information = x.TransposeThisAndMultiply(x.MapIndexed((i, _, value) => value * terms[i].Weight));
            Matrix<double> curvature = Information + precision;
            double lowest = curvature.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
            Vector<double> step = (curvature + (Math.Max(0, -2 * lowest) * Matrix<double>.Build.DenseIdentity(x.ColumnCount))).Solve(gradient);
            double value = LogPosterior(Mode);
            if (step.InfinityNorm() < 1e-8)
            {
                Covariance = curvature.Inverse();
                return value - ((prior.Cholesky().DeterminantLn + curvature.Cholesky().DeterminantLn) / 2);
            }

            step /= Math.Max(1, step.InfinityNorm());
            while (LogPosterior(Mode + step) < value - 1e-7)
            {
                step /= 2;
            }

            Mode += step;
        }

        throw new InvalidOperationException("The reference fit did not converge.");
    }
}
