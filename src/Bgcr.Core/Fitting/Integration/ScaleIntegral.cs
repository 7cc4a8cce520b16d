using Bgcr.Core.Fitting.Laplace;

namespace Bgcr.Core.Fitting.Integration;

/// <summary>
/// Integrates all the scales at once out of a node's evidence: each nu, and the subjects' sd. The integrand may be a spike, flat, a curved
/// ridge, piled up at an end, or have several peaks. So a coarse lattice scans the whole range; then it spreads to wherever there is mass,
/// and each axis is subdivided until it resolves that mass. Last, any other peak that the scan hinted at is climbed.
/// </summary>
internal sealed class ScaleIntegral
{
    /// <summary>A fit that failed with less of the posterior than this does not count.</summary>
    private const double NegligibleShare = 1e-6;

    /// <summary>H1 gets a scan of its own when its top is this far down the flank of H0.</summary>
    private const double FringeDrop = 7;

    /// <summary>At this bend the nearest site is at most 2 below a peak's top.</summary>
    private const double VisibleBend = 16;

    /// <summary>A node is flagged where peaks too narrow for its budget could hold this much of the posterior.</summary>
    private const double FlaggedShare = 0.05;

    private const int MostClimbingRounds = 10;
    private const int MostIntervals = 1 << 17;

    /// <summary>The lattice may spread to this many times its budget before the integral is given up.</summary>
    private const int Overdraft = 16;

    /// <summary>A point holds two doubles for each subject, so thousands of subjects lower the budget to about 250 MB.</summary>
    private const int MostParameters = 16_000_000;

    /// <summary>For one, two and three scales, the points beyond which no axis is subdivided. All-or-nothing pairs need the most.</summary>
    private static readonly int[] Budgets = [500, 30_000, 20_000];

    private readonly LatticeRefiner refiner = new();
    private Lattice spare = new();

    public Lattice Lattice { get; private set; } = new();

    private int Budget => Math.Min(Budgets[Lattice.Axes.Length - 1], MostParameters / Lattice.Top.Mode.Length);

    /// <summary>Integrates with no knowledge of the integrand.</summary>
    /// <param name="integrand">The evidence at each value of the scales.</param>
    /// <param name="axes">The coarsest rule of each scale.</param>
    public Evidence Scan(IIntegrand integrand, ReadOnlySpan<ScaleAxis> axes)
    {
        FitEverySite(integrand, axes);
        List<HiddenPeak> peaks = HiddenPeak.ListIn(Lattice);
        bool isResolved = Settle();

        peaks.RemoveAll(peak => !peak.IsWorthClimbing(Lattice.Top.Height) || peak.IsResolvedBy(Lattice));
        Climb(integrand, peaks);
        double unseenShare = 0;
        foreach (HiddenPeak peak in peaks)
        {
            if (peak.Matters(Lattice.Top.Height) && !peak.IsResolvedBy(Lattice))
            {
                unseenShare += Seed(peak) ? 0 : peak.MostShare(Lattice);
                isResolved = Settle();
            }
        }

        if (NuGrid.TryMoveOntoGrid(integrand, Lattice, spare))
        {
            (Lattice, spare) = (spare, Lattice);
            Lattice.Fit(Accuracy.Rough);
            isResolved = Settle();
        }

        NuGrid.WeighEnds(Lattice);
        return Finish(isResolved && unseenShare < FlaggedShare);
    }

    /// <summary>Integrates H1 from the points and modes of H0. Null where its mass proves to lie elsewhere.</summary>
    public Evidence? Follow(IIntegrand h1, Lattice h0, BayesFactorSurface surface)
    {
        Lattice.Reset(h1, h0.Axes);
        surface.Seed(Lattice);
        Lattice.Fit(Accuracy.Rough);
        bool isOnFringe = h0[Lattice.Top.Site].Height < h0.Top.Height - FringeDrop;
        return isOnFringe ? null : Finish(Settle());
    }

    /// <summary>Fits the first axis from a guess, and then each further one layer by layer, from the layer before.</summary>
    private void FitEverySite(IIntegrand integrand, ReadOnlySpan<ScaleAxis> axes)
    {
        Lattice.Reset(integrand, axes);
        for (int index = 0; index <= axes[0].Intervals; index++)
        {
            integrand.Guess(Lattice.Add(default(Site).With(0, index)));
        }

        Lattice.Fit(Accuracy.Rough);
        for (int axis = 1; axis < axes.Length; axis++)
        {
            int layerSize = Lattice.Count;
            for (int layer = 1; layer <= axes[axis].Intervals; layer++)
            {
                foreach (LatticePoint previous in Lattice.Points[^layerSize..])
                {
                    Lattice.Add(previous.Site.Moved(axis, 1)).AddToMode(previous.Mode, 1);
                }

                Lattice.Fit(Accuracy.Rough);
            }
        }
    }

    /// <summary>Spreads and subdivides until nothing is left to do, and says whether that resolved the integrand.</summary>
    private bool Settle()
    {
        // Each round adds points, subdivides an axis or advances a fit, and all three are bounded.
        while (Lattice.Count < Overdraft * Budget)
        {
            if (LatticeSpread.Extend(Lattice))
            {
                Lattice.Fit(Accuracy.Rough);
                continue;
            }

            // Rough heights show whether the peak is resolved, but not how smooth it is.
            Resolution worst = Resolution.WorstOf(Lattice);
            if ((worst.ResolvesPeak || !CanRefine(worst.Axis)) && Lattice.Fit(Accuracy.Full))
            {
                continue;
            }

            if (worst.IsEnough || !CanRefine(worst.Axis))
            {
                return worst.IsTolerable;
            }

            Refine(worst.Axis, worst.Doublings);
        }

        Lattice.Fit(Accuracy.Full);
        return false;
    }

    private bool CanRefine(int axis) => Lattice.Count < Budget && Lattice.Axes[axis].Intervals < MostIntervals;

    private void Refine(int axis, int doublings)
    {
        refiner.Refine(Lattice, axis, doublings);
        Lattice.Fit(Accuracy.Rough);
    }

    private void Climb(IIntegrand integrand, List<HiddenPeak> peaks)
    {
        for (int round = 0; round < MostClimbingRounds; round++)
        {
            List<HiddenPeak> climbing = peaks.FindAll(peak => peak.IsWorthClimbing(Lattice.Top.Height));
            if (climbing.Count == 0)
            {
                return;
            }

            // The top goes along as the height against which the probes' accuracy is judged.
            List<ScalePoint> probes = climbing.ConvertAll(peak => peak.Probe(integrand, Lattice.Axes[peak.Axis].Prior));
            integrand.Fit([.. probes, Lattice.Top], Accuracy.Rough);
            for (int i = 0; i < climbing.Count; i++)
            {
                climbing[i].Narrow(probes[i]);
            }
        }
    }

    /// <summary>Subdivides until the lattice can see a peak, and adds the sites nearest to it. False where the budget ends first.</summary>
    private bool Seed(HiddenPeak peak)
    {
        int axis = peak.Axis;
        while (peak.BendOn(Lattice.Axes[axis]) > VisibleBend && CanRefine(axis))
        {
            Refine(axis, doublings: 1);
        }

        ScaleAxis marks = Lattice.Axes[axis];
        int nearest = (int)Math.Round(marks.IndexOf(peak.Summit));
        for (int index = Math.Max(nearest - 1, 0); index <= Math.Min(nearest + 1, marks.Intervals); index++)
        {
            Site site = peak.Origin.Site.With(axis, index);
            if (!Lattice.Holds(site))
            {
                Lattice.Add(site).AddToMode(peak.Best.Fit.Mode, 1);
            }
        }

        Lattice.Fit(Accuracy.Rough);
        return peak.BendOn(marks) <= VisibleBend;
    }

    private Evidence Finish(bool isResolved)
    {
        bool converged = isResolved;
        foreach (LatticePoint point in Lattice.Points)
        {
            converged &= !point.Failed || point.Share < NegligibleShare;
        }

        return new Evidence(Lattice.LogTotal, converged, Lattice);
    }
}
