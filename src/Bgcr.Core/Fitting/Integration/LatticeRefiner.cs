namespace Bgcr.Core.Fitting.Integration;

/// <summary>
/// Subdivides one axis of a lattice, and adds points at those of the new sites where the integrand is expected to
/// matter.
/// </summary>
internal sealed class LatticeRefiner
{
    /// <summary>Sites expected to lie further below the top are left to <see cref="LatticeSpread"/>.</summary>
    private const double ExpectedDrop = 9;

    private readonly List<Gap> gaps = [];

    public void Refine(Lattice lattice, int axis, int doublings)
    {
        ListGaps(lattice, axis);
        double top = lattice.Top.Height;
        double expectedTop = top;
        foreach (Gap gap in gaps)
        {
            expectedTop = Math.Max(expectedTop, gap.HeightAt(gap.Summit));
        }

        lattice.Subdivide(axis, doublings);
        int parts = 1 << doublings;
        foreach (Gap gap in gaps)
        {
            bool mayHoldPeak = gap.IsBesidePeak && gap.HeightAt(gap.Summit) > top - ExpectedDrop;
            for (int part = 1; part < parts; part++)
            {
                double fraction = (double)part / parts;
                bool isNearSummit = mayHoldPeak && Math.Abs(fraction - gap.Summit) * parts < 1.5;
                if (isNearSummit || gap.HeightAt(fraction) > expectedTop - ExpectedDrop)
                {
                    gap.Start(lattice.Add(gap.High.Site.Moved(axis, gap.Direction * part)), fraction);
                }
            }
        }
    }

    private void ListGaps(Lattice lattice, int axis)
    {
        int last = lattice.Axes[axis].Intervals;
        gaps.Clear();
        foreach (LatticePoint point in lattice.Points)
        {
            if (point.Neighbour(axis, +1) is not { } next)
            {
                continue;
            }

            int direction = point.Height >= next.Height ? +1 : -1;
            LatticePoint high = direction > 0 ? point : next;
            LatticePoint low = direction > 0 ? next : point;
            LatticePoint? beforeHigh = high.Mirrored(axis, -direction, last);
            LatticePoint? afterLow = low.Mirrored(axis, direction, last);
            gaps.Add(new Gap(beforeHigh, high, low, afterLow, direction));
        }
    }

    /// <summary>The stretch between two neighbours. Fractions run from the higher at 0 to the lower at 1.</summary>
    private readonly record struct Gap(LatticePoint? BeforeHigh, LatticePoint High, LatticePoint Low, LatticePoint? AfterLow, int Direction)
    {
        public bool IsBesidePeak => BeforeHigh is not null && BeforeHigh.Height <= High.Height;

        /// <summary>The fraction at which the parabola is highest.</summary>
        public double Summit => Curve < 0 ? Math.Max(0, 0.5 - (Fall / Curve)) : 0;

        private double Fall => Low.Height - High.Height;

        private double Curve => BeforeHigh is null ? 0 : Fall + (BeforeHigh.Height - High.Height);

        /// <summary>The parabola through the higher end and its two neighbours.</summary>
        public double HeightAt(double t) => High.Height + (t * Fall) + (t * (t - 1) * Curve / 2);

        /// <summary>Interpolates the modes: by a cubic where four are known well, or else by a line.</summary>
        public void Start(LatticePoint point, double t)
        {
            if (BeforeHigh is { IsNearMode: true } && AfterLow is { IsNearMode: true } && High.IsNearMode && Low.IsNearMode)
            {
                point.AddToMode(BeforeHigh.Mode, -t * (t - 1) * (t - 2) / 6);
                point.AddToMode(High.Mode, (t + 1) * (t - 1) * (t - 2) / 2);
                point.AddToMode(Low.Mode, -(t + 1) * t * (t - 2) / 2);
                point.AddToMode(AfterLow.Mode, (t + 1) * t * (t - 1) / 6);
            }
            else
            {
                point.AddToMode(High.Mode, 1 - t);
                point.AddToMode(Low.Mode, t);
            }
        }
    }
}
