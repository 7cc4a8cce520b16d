namespace Bgcr.Core.Fitting.Integration;

/// <summary>One evaluation of an integrand.</summary>
/// <param name="Position">The log of the scale.</param>
/// <param name="Height">The log of the integrand times the prior.</param>
/// <param name="Exact">False for a rough value, which only guides the search.</param>
/// <param name="Evidence">What the integrand returned.</param>
internal sealed record TracePoint(double Position, double Height, bool Exact, Evidence Evidence);

/// <summary>The points at which an integrand has been evaluated, in ascending order. Each new fit starts from its neighbours' modes.</summary>
internal sealed class IntegrandTrace(Integrand integrand, ScalePrior prior, double[] firstStart)
{
    private const double SamePosition = 1e-12;
    private readonly List<TracePoint> points = new(32);

    public int Count => points.Count;

    public TracePoint this[int index] => points[index];

    public TracePoint Highest
    {
        get
        {
            TracePoint highest = points[0];
            foreach (TracePoint point in points)
            {
                highest = point.Height > highest.Height ? point : highest;
            }

            return highest;
        }
    }

    public TracePoint Exact(double position) => Evaluate(position, exact: true);

    public TracePoint Rough(double position) => Evaluate(position, exact: false);

    private TracePoint Evaluate(double position, bool exact)
    {
        int index = 0;
        while (index < points.Count && points[index].Position < position - SamePosition)
        {
            index++;
        }

        TracePoint? known = index < points.Count && points[index].Position <= position + SamePosition ? points[index] : null;
        if (known is not null && (known.Exact || !exact))
        {
            return known;
        }

        double logPrior = prior.LogDensity(position);
        double? roughBelow = exact ? null : points.Count == 0 ? double.NegativeInfinity : Highest.Height - logPrior;
        Evidence evidence = integrand(position, known is null ? PredictMode(position, index) : [.. known.Evidence.Mode], roughBelow);
        TracePoint point = new(position, evidence.LogValue + logPrior, exact, evidence);
        if (known is null)
        {
            points.Insert(index, point);
        }
        else
        {
            points[index] = point;
        }

        return point;
    }

    /// <summary>Interpolates the modes of up to two points on each side; outside the known points it takes the nearest one's.</summary>
    private double[] PredictMode(double position, int next)
    {
        if (next == 0 || next == points.Count)
        {
            return [.. points.Count == 0 ? firstStart : points[Math.Max(next - 1, 0)].Evidence.Mode];
        }

        // An outer point that crowds its inner neighbour would magnify the error of a rough mode.
        double crowded = (points[next].Position - points[next - 1].Position) / 5;
        int first = next >= 2 && points[next - 1].Position - points[next - 2].Position > crowded ? next - 2 : next - 1;
        int last = next + 1 < points.Count && points[next + 1].Position - points[next].Position > crowded ? next + 1 : next;
        double[] mode = new double[firstStart.Length];
        for (int i = first; i <= last; i++)
        {
            double weight = 1;
            for (int j = first; j <= last; j++)
            {
                weight *= j == i ? 1 : (position - points[j].Position) / (points[i].Position - points[j].Position);
            }

            double[] neighbour = points[i].Evidence.Mode;
            for (int k = 0; k < mode.Length; k++)
            {
                mode[k] += weight * neighbour[k];
            }
        }

        return mode;
    }
}
