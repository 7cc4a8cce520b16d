namespace Bgcr.Core.Fitting.Integration;

/// <summary>
/// The integral over one stretch. The integrand's log is nearly a parabola even where the integrand is a spike, so it is the log
/// that is interpolated from a few costly fits; the exponential of that polynomial is then integrated on many cheap points.
/// </summary>
internal sealed class Panel
{
    public const int FirstDegree = 8;
    public const int LastDegree = 16;

    /// <summary>A parabola that falls further than this within a panel is too narrow for the Gauss rule to reach 1e-6.</summary>
    private const double ResolvedFall = 60;

    public Panel(IntegrandTrace trace, double lower, double upper, int degree)
    {
        (Lower, Upper, Degree) = (lower, upper, degree);
        ChebyshevRule rule = ChebyshevRule.OfDegree(degree), halfRule = ChebyshevRule.OfDegree(degree / 2);
        Points = new TracePoint[degree + 1];
        Span<double> heights = stackalloc double[degree + 1];

        // Coarse to fine, so that each fit starts between two finished ones.
        for (int stride = degree; stride > 0; stride /= 2)
        {
            for (int i = 0; i <= degree; i += stride)
            {
                Points[i] ??= trace.Exact(lower + ((upper - lower) * rule.Points[i]));
                heights[i] = Points[i].Height;
            }
        }

        Span<double> fine = stackalloc double[ChebyshevRule.GaussPoints], coarse = stackalloc double[ChebyshevRule.GaussPoints];
        double top = double.NegativeInfinity, bottom = double.PositiveInfinity;
        for (int node = 0; node < fine.Length; node++)
        {
            fine[node] = rule.Interpolate(heights, 1, node);
            coarse[node] = halfRule.Interpolate(heights, 2, node);
            (top, bottom) = (Math.Max(top, fine[node]), Math.Min(bottom, fine[node]));
        }

        Weights = new double[degree + 1];
        double mass = 0, difference = 0;
        for (int node = 0; node < fine.Length; node++)
        {
            double density = Math.Exp(fine[node] - top);
            mass += ChebyshevRule.GaussWeights[node] * density;
            difference += ChebyshevRule.GaussWeights[node] * Math.Abs(density - Math.Exp(Math.Min(coarse[node] - top, ResolvedFall)));
            ReadOnlySpan<double> basis = rule.Basis(node);
            for (int i = 0; i <= degree; i++)
            {
                Weights[i] += ChebyshevRule.GaussWeights[node] * density * basis[i];
            }
        }

        foreach (ref double weight in Weights.AsSpan())
        {
            weight /= mass;
        }

        LogMass = top + Math.Log(mass * (upper - lower));
        RelativeDoubt = top - bottom > ResolvedFall ? Math.Max(1, difference / mass) : difference / mass;
    }

    public double Lower { get; }

    public double Upper { get; }

    public int Degree { get; }

    public TracePoint[] Points { get; }

    /// <summary>Gives the mean of any smooth function under the integrand from its values at the points.</summary>
    public double[] Weights { get; }

    public double LogMass { get; }

    /// <summary>The area between this curve and the one through half the points, as a fraction of the mass.</summary>
    public double RelativeDoubt { get; }
}
