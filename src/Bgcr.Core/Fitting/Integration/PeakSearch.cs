namespace Bgcr.Core.Fitting.Integration;

/// <summary>
/// Finds where an integrand over a log scale has its mass. It may be a spike a hundredth of the range wide, flat, piled up at an end,
/// or have several peaks; so the whole range is scanned, every peak that could matter is climbed, and its flanks are followed down.
/// </summary>
internal static class PeakSearch
{
    /// <summary>How far below the peak, in logs, the integrand is ignored: e^-14 is under 1e-6.</summary>
    public const double Negligible = 14;

    /// <summary>A window's edge is moved inwards until it is no further below the peak than this.</summary>
    private const double DeepestEdge = 3 * Negligible;

    private const double EdgeAim = 1.3 * Negligible;
    private const int MaxPoints = 100;

    /// <summary>Evaluates rough points until each peak has one near its top and one not far past each foot.</summary>
    public static void Explore(IntegrandTrace trace, ScalePrior prior)
    {
        int decades = Math.Max(2, (int)Math.Ceiling(((prior.Upper - prior.Lower) / Math.Log(10)) - 1e-9));
        foreach (double position in Outwards(prior, decades + 1))
        {
            trace.Rough(position);
        }

        for (int count = 0; count < trace.Count && trace.Count < MaxPoints && NextPosition(trace) is { } position;)
        {
            count = trace.Count;
            trace.Rough(position);
        }
    }

    /// <summary>Equally spaced points over the range, starting from the one nearest a scale of 1, where a cold fit is easiest.</summary>
    public static double[] Outwards(ScalePrior prior, int count)
    {
        double spacing = (prior.Upper - prior.Lower) / Math.Max(count - 1, 1);
        int middle = (int)Math.Clamp(Math.Round(-prior.Lower / spacing), 0, count - 1);
        double[] positions = new double[count];
        for (int i = 0; i < count; i++)
        {
            positions[i] = prior.Lower + (spacing * (middle + i < count ? middle + i : count - 1 - i));
        }

        return positions;
    }

    /// <summary>The stretches that hold the mass: each run of points that are not negligible, and one more point on each side.</summary>
    public static List<(double Lower, double Upper)> Windows(IntegrandTrace trace)
    {
        double floor = trace.Highest.Height - Negligible;
        List<(double, double)> windows = [];
        for (int first = 0; first < trace.Count; first++)
        {
            if (trace[first].Height >= floor)
            {
                int end = FirstBelow(trace, first, 1, floor);
                windows.Add((trace[Math.Max(first - 1, 0)].Position, trace[Math.Min(end, trace.Count - 1)].Position));
                first = end;
            }
        }

        return windows;
    }

    private static double? NextPosition(IntegrandTrace trace)
    {
        double highest = trace.Highest.Height;
        for (int i = 0; i < trace.Count; i++)
        {
            double height = trace[i].Height;
            if ((i > 0 && trace[i - 1].Height > height) || (i + 1 < trace.Count && trace[i + 1].Height >= height))
            {
                continue;
            }

            // A parabola through distant points can miss much of a peak's height, so a lesser peak gets twice the benefit of the doubt.
            (double top, double rise) = Vertex(trace, i);
            if (rise > 1 && height + (2 * rise) > highest - Negligible)
            {
                return top;
            }

            if (height >= highest - Negligible && (TighterEdge(trace, i, -1, highest) ?? TighterEdge(trace, i, 1, highest)) is { } edge)
            {
                return edge;
            }
        }

        return null;
    }

    /// <summary>The top of the parabola through a local maximum and its neighbours, and its rise above that maximum.</summary>
    private static (double Position, double Rise) Vertex(IntegrandTrace trace, int peak)
    {
        int middle = Math.Clamp(peak, 1, trace.Count - 2);
        (TracePoint a, TracePoint b, TracePoint c) = (trace[middle - 1], trace[middle], trace[middle + 1]);
        double slope = (b.Height - a.Height) / (b.Position - a.Position);
        double curvature = (((c.Height - b.Height) / (c.Position - b.Position)) - slope) / (c.Position - a.Position);
        if (!(curvature < 0))
        {
            return (trace[peak].Position, 0);
        }

        double top = Math.Clamp(((a.Position + b.Position) / 2) - (slope / (2 * curvature)), a.Position, c.Position);
        return (top, a.Height + ((top - a.Position) * (slope + (curvature * (top - b.Position)))) - trace[peak].Height);
    }

    private static double? TighterEdge(IntegrandTrace trace, int peak, int direction, double highest)
    {
        int edge = FirstBelow(trace, peak, direction, highest - Negligible);
        if (edge < 0 || edge == trace.Count || trace[edge].Height >= highest - DeepestEdge)
        {
            return null;
        }

        // On a parabola the square root of the fall is linear in the position.
        (TracePoint inner, TracePoint outer) = (trace[edge - direction], trace[edge]);
        double innerRoot = Math.Sqrt(highest - inner.Height);
        double fraction = (Math.Sqrt(EdgeAim) - innerRoot) / (Math.Sqrt(highest - outer.Height) - innerRoot);
        return inner.Position + (fraction * (outer.Position - inner.Position));
    }

    private static int FirstBelow(IntegrandTrace trace, int from, int direction, double floor)
    {
        while (from >= 0 && from < trace.Count && trace[from].Height >= floor)
        {
            from += direction;
        }

        return from;
    }
}
