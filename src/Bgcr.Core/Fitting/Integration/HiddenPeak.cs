using Bgcr.Core.Fitting.Laplace;

namespace Bgcr.Core.Fitting.Integration;

/// <summary>
/// A local maximum on one line of the coarse scan. A narrow peak may stand between the points, far above them;
/// successive parabolas climb it without subdividing the whole lattice.
/// </summary>
internal sealed class HiddenPeak(LatticePoint origin, int axis, HiddenPeak.Spot below, HiddenPeak.Spot middle, HiddenPeak.Spot above)
{
    /// <summary>A parabola that promises less than this has found the top.</summary>
    private const double LeastRise = 1;

    /// <summary>A peak this far below the highest point is left out.</summary>
    private const double NegligibleDrop = 11;

    /// <summary>A lattice point on the same line.</summary>
    public LatticePoint Origin => origin;

    public int Axis => axis;

    public Spot Best
    {
        get
        {
            Spot outer = below.Height > above.Height ? below : above;
            return middle.Height >= outer.Height ? middle : outer;
        }
    }

    /// <summary>The second derivative of the parabola through the three spots.</summary>
    private double Curvature => 2 * (Slope(middle, above) - Slope(below, middle)) / (above.Position - below.Position);

    /// <summary>Where that parabola is highest.</summary>
    public double Summit
    {
        get
        {
            double vertex = ((below.Position + middle.Position) / 2) - (Slope(below, middle) / Curvature);
            return Curvature < 0 ? Math.Clamp(vertex, below.Position, above.Position) : Best.Position;
        }
    }

    private double Rise
    {
        get
        {
            double slope = Slope(below, middle) + (Curvature / 2 * (Summit - middle.Position));
            return below.Height + ((Summit - below.Position) * slope) - Best.Height;
        }
    }

    /// <summary>Lists the local maxima of a fully scanned lattice that may hide more than they show.</summary>
    public static List<HiddenPeak> ListIn(Lattice scan)
    {
        List<HiddenPeak> peaks = [];
        foreach (LatticePoint point in scan.Points)
        {
            for (int axis = 0; axis < scan.Axes.Length; axis++)
            {
                if (!scan.Axes[axis].IsGrid && Around(scan, point, axis) is { Rise: > LeastRise } peak)
                {
                    peaks.Add(peak);
                }
            }
        }

        return peaks;
    }

    /// <summary>A parabola through distant points can miss much of a peak's height, so it gets four times its promised rise.</summary>
    public bool IsWorthClimbing(double top) => Rise > LeastRise && Best.Height + (4 * Rise) > top - NegligibleDrop;

    public bool Matters(double top) => Best.Height > top - NegligibleDrop;

    /// <summary>Minus the second difference that the peak would show on an axis.</summary>
    public double BendOn(ScaleAxis marks) => -Curvature * Math.Pow(marks.StepAt(Summit), 2);

    /// <summary>Its mass over the lattice's, if it is normal along its line and as high over the whole range of any other scale.</summary>
    public double MostShare(Lattice lattice)
    {
        ScalePrior prior = lattice.Axes[axis].Prior;
        double width = Math.Sqrt(2 * Math.PI / -Curvature) / (prior.Upper - prior.Lower);
        return width * Math.Exp(Best.Height - lattice.LogTotal);
    }

    /// <summary>The lattice has by now resolved a maximum on this stretch of the line.</summary>
    public bool IsResolvedBy(Lattice lattice)
    {
        foreach (LatticePoint point in lattice.Points)
        {
            if (point.Site.With(axis, 0) != origin.Site.With(axis, 0))
            {
                continue;
            }

            double position = lattice.Axes[axis][point.Site[axis]].Position;
            bool isWithin = position >= below.Position && position <= above.Position;
            if (isWithin && Around(lattice, point, axis) is { Rise: <= LeastRise })
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes a point at the summit, which starts from the modes on each side of it.</summary>
    public ScalePoint Probe(IIntegrand integrand, ScalePrior prior)
    {
        ScalePoint point = new();
        integrand.Reset(point);
        origin.Scales.CopyTo(point.Scales, 0);
        point.Scales[axis] = Math.Exp(Summit);
        point.LogPrior = origin.LogPrior + prior.LogDensity(Summit) - prior.LogDensity(Math.Log(origin.Scales[axis]));

        Spot outer = Summit < middle.Position ? below : above;
        double fraction = (Summit - middle.Position) / (outer.Position - middle.Position);
        point.AddToMode(middle.Fit.Mode, 1 - fraction);
        point.AddToMode(outer.Fit.Mode, fraction);
        return point;
    }

    /// <summary>Keeps the three spots around the highest, given the fitted probe.</summary>
    public void Narrow(ScalePoint probe)
    {
        Spot spot = new(Summit, probe.Height, probe);
        bool isBelow = spot.Position < middle.Position;
        Spot first = below, second = isBelow ? spot : middle, third = isBelow ? middle : spot, fourth = above;
        bool keepsLower = Math.Max(first.Height, second.Height) > Math.Max(third.Height, fourth.Height);
        below = keepsLower ? first : second;
        middle = keepsLower ? second : third;
        above = keepsLower ? third : fourth;
    }

    private static double Slope(Spot from, Spot to) => (to.Height - from.Height) / (to.Position - from.Position);

    /// <summary>The three points around a local maximum, or the last three at an end of the range. Null for any other point.</summary>
    private static HiddenPeak? Around(Lattice lattice, LatticePoint point, int axis)
    {
        if (point.Neighbour(axis, -1)?.Height > point.Height || point.Neighbour(axis, +1)?.Height > point.Height)
        {
            return null;
        }

        ScaleAxis marks = lattice.Axes[axis];
        LatticePoint? centre = point;
        if (point.Site[axis] == 0)
        {
            centre = point.Neighbour(axis, +1);
        }
        else if (point.Site[axis] == marks.Intervals)
        {
            centre = point.Neighbour(axis, -1);
        }

        if (centre?.Neighbour(axis, -1) is not { } lower || centre.Neighbour(axis, +1) is not { } upper)
        {
            return null;
        }

        return new HiddenPeak(point, axis, SpotOf(lower), SpotOf(centre), SpotOf(upper));

        Spot SpotOf(LatticePoint on) => new(marks[on.Site[axis]].Position, on.Height, on);
    }

    /// <summary>A fit on the line, at the log of its scale.</summary>
    internal readonly record struct Spot(double Position, double Height, ScalePoint Fit);
}
