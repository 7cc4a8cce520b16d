namespace Bgcr.Core.Fitting.Integration;

/// <summary>How well one axis of a lattice resolves the integrand, from differences of its log averaged over the posterior.</summary>
/// <param name="Axis">The axis.</param>
/// <param name="Bend">Minus the second difference. On a normal peak it is (step / sd)², and the rule's error is 2 exp(-2π² / bend).</param>
/// <param name="Roughness">
/// The size of the fourth difference over 16. It is 0 on a normal peak, and about the rule's worst error at a jump.
/// </param>
/// <param name="Imbalance">The difference between the even and the odd points' shares: the error of a rule with half the points.</param>
/// <param name="Slack">The lattice's. A smooth integrand's error grows with about the fourth power of the roughness.</param>
internal readonly record struct Resolution(int Axis, double Bend, double Roughness, double Imbalance, double Slack)
{
    /// <summary>Gives an error of 1e-4 on a normal peak.</summary>
    private const double MostBend = 2;

    /// <summary>Gives about the same on the smooth integrands of real nodes.</summary>
    private const double MostRoughness = 0.02;

    /// <summary>An integrand with jumps never becomes smooth. Past this error, about Laplace's own, the node is flagged.</summary>
    private const double FlaggedError = 0.05;

    /// <summary>
    /// Jumps that run across the lines err upwards on some and downwards on others. A small imbalance can vouch for
    /// this factor.
    /// </summary>
    private const double MostCancelling = 5;

    /// <summary>
    /// With several scales the lines' errors mostly cancel. Along a straight ridge they do not, so slack adds nothing
    /// to this.
    /// </summary>
    private const double CancellingOfPeaks = 20;

    /// <summary>A peak that an end of the range cuts off needs shorter steps.</summary>
    private const double BendFactorAtEnd = 2;

    /// <summary>Points with less of the posterior than this have only rough heights.</summary>
    private const double LeastShare = 1e-5;

    private const double TwoPiSquared = 2 * Math.PI * Math.PI;

    public bool ResolvesPeak => Bend <= MostBend;

    public bool IsEnough => ResolvesPeak && Roughness <= MostRoughness * Math.Sqrt(Math.Sqrt(Slack));

    public bool IsTolerable => ResolvesPeak && (Roughness < FlaggedError || JumpsCancel);

    /// <summary>Each doubling divides the bend by four. A coarse lattice overstates it, so no more than two are made at once.</summary>
    public int Doublings => Bend > 6 * MostBend ? 2 : 1;

    private bool JumpsCancel => Roughness < MostCancelling * FlaggedError && Imbalance < FlaggedError / MostCancelling;

    /// <summary>The axis with the sharpest peak if one is unresolved, or else the roughest.</summary>
    public static Resolution WorstOf(Lattice lattice)
    {
        Resolution sharpest = default, roughest = default;
        for (int axis = 0; axis < lattice.Axes.Length; axis++)
        {
            Resolution resolution = lattice.Axes[axis].IsGrid ? default : Of(lattice, axis);
            sharpest = resolution.Bend > sharpest.Bend ? resolution : sharpest;
            roughest = resolution.Roughness > roughest.Roughness ? resolution : roughest;
        }

        return sharpest.ResolvesPeak ? roughest : sharpest;
    }

    private static Resolution Of(Lattice lattice, int axis)
    {
        int last = lattice.Axes[axis].Intervals;
        double meanBend = 0, peakError = 0, roughness = 0, imbalance = 0;
        foreach (LatticePoint point in lattice.Points)
        {
            int index = point.Site[axis];
            imbalance += index % 2 == 0 ? point.Share : -point.Share;
            if (point.Share < LeastShare
                || point.Mirrored(axis, -1, last) is not { } below
                || point.Mirrored(axis, +1, last) is not { } above)
            {
                continue;
            }

            double second = below.Height - (2 * point.Height) + above.Height;
            bool isNearEnd = index <= 1 || index >= last - 1;
            double bend = double.MaxNative(-second, 0) * (isNearEnd ? BendFactorAtEnd : 1);
            meanBend += point.Share * bend;
            peakError += bend > MostBend ? point.Share * Math.Exp(-TwoPiSquared / bend) : 0;

            // At an end the mirror turns both outer neighbours the same way.
            LatticePoint? farBelow = below.Mirrored(axis, index == 0 ? +1 : -1, last);
            LatticePoint? farAbove = above.Mirrored(axis, index == last ? -1 : +1, last);
            if (farBelow is not null && farAbove is not null)
            {
                double fourth = farBelow.Height + farAbove.Height - (2 * point.Height) - (4 * second);
                roughness += point.Share * Math.Abs(fourth) / 16;
            }
        }

        // A narrow peak beside a wide one hardly shows in the mean, so the bend that would give its error counts too.
        peakError /= lattice.Axes.Length > 1 ? CancellingOfPeaks : lattice.Slack;
        double narrowBend = -TwoPiSquared / Math.Log(Math.Min(peakError, 0.5));
        return new Resolution(axis, Math.Max(meanBend, narrowBend), roughness, Math.Abs(imbalance), lattice.Slack);
    }
}
