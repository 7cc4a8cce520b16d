namespace Bgcr.Core.Fitting;

/// <summary>
/// Finds the posterior mode of a node's coefficients at fixed nu by safeguarded Newton steps, and from it the Laplace approximation
/// of their integral (the paper's Supplement A). The log posterior is not concave everywhere, so steps are bounded and shortened
/// until they rise, and an indefinite Hessian is replaced by one built from each row's absolute curvature.
/// </summary>
internal sealed class ModeFinder(NodeLikelihood likelihood, CoefficientPrior prior)
{
    /// <summary>The log determinant is off by about the length of the step not taken, so this bounds the error of the log evidence.</summary>
    private const double StepTolerance = 1e-5;

    /// <summary>On the logit scale the quadratic model says nothing further out.</summary>
    private const double LongestStep = 3;

    /// <summary>A rough fit may stop once the next step promises less than this.</summary>
    private const double RoughRise = 0.25;

    private const int MaxPasses = 300;

    private double[] step = [], origin = [], information = [];

    /// <summary>After <see cref="Find"/>, the factored curvature at the mode.</summary>
    public NewtonSystem System { get; } = new();

    /// <summary>After <see cref="Find"/>, the diagonal of the likelihood's own information at the mode.</summary>
    public ReadOnlySpan<double> Information => information.AsSpan(0, System.Columns);

    public void Resize(int columns, int subjects)
    {
        System.Resize(columns, subjects);
        Buffers.Grow(ref step, System.Size);
        Buffers.Grow(ref origin, System.Size);
        Buffers.Grow(ref information, columns);
    }

    /// <summary>Moves <paramref name="parameters"/> to the mode and returns the log of the integral, less the likelihood's offset.</summary>
    /// <param name="parameters">The start, and then the mode.</param>
    /// <param name="roughBelow">
    /// Where only the shape of the integrand over nu is wanted, its highest value so far: the search then stops once it knows
    /// the distance from that value to within a tenth. Null for full accuracy.
    /// </param>
    public (double LogEvidence, bool Converged) Find(Span<double> parameters, double? roughBelow)
    {
        Span<double> step = this.step.AsSpan(0, parameters.Length), origin = this.origin.AsSpan(0, parameters.Length);
        double value = Evaluate(parameters);
        for (int passes = 1; ;)
        {
            bool concave = System.TryFactor();
            if (!concave)
            {
                likelihood.RefillWithPositiveCurvature(System);
                prior.AddTo(System, parameters);
                if (!System.TryFactor())
                {
                    throw new ArithmeticException("A node's curvature is not finite. Please report this, with the input if you can.");
                }
            }

            double rise = System.Solve(step);
            double length = LargestMagnitude(step);
            if ((concave && length < StepTolerance)
                || (roughBelow is { } highest && length < LongestStep && rise < Math.Max(RoughRise, (highest - LogEvidence(value)) / 10)))
            {
                Move(parameters, parameters, step, 1);
                return (LogEvidence(value) + rise, true);
            }

            // A step of nothing that has not converged is at a saddle.
            if (passes >= MaxPasses || length < StepTolerance / 1000)
            {
                return (LogEvidence(value), false);
            }

            parameters.CopyTo(origin);
            double originValue = value;
            for (double scale = Math.Min(1, LongestStep / length); ; scale /= 3)
            {
                Move(parameters, origin, step, scale);
                value = Evaluate(parameters);
                if (++passes >= MaxPasses || value >= originValue + (1e-4 * scale * rise) - likelihood.Noise)
                {
                    break;
                }
            }
        }
    }

    private static void Move(Span<double> target, ReadOnlySpan<double> origin, ReadOnlySpan<double> step, double scale)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = origin[i] + (scale * step[i]);
        }
    }

    private static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    /// <summary>Laplace's formula. The prior's constant and the integral's leave only the two determinants.</summary>
    private double LogEvidence(double logPosterior) => logPosterior + ((prior.LogDeterminant(System.Subjects) - System.LogDeterminant()) / 2);

    private double Evaluate(ReadOnlySpan<double> parameters)
    {
        double value = likelihood.Evaluate(parameters, System);
        for (int column = 0; column < System.Columns; column++)
        {
            information[column] = System.Row(column)[column];
        }

        return value + prior.AddTo(System, parameters);
    }
}
