using Bgcr.Core.Fitting.Laplace;

namespace Bgcr.Core.Fitting.Integration;

/// <summary>
/// Where nu and the subjects' sd can stand in for each other, H1 may climb a ridge that is too faint under H0 to get a pivot.
/// The far end of such a ridge is a corner of H0's points, so H1 is fitted roughly at the corners.
/// </summary>
internal sealed class RimProbe
{
    /// <summary>The most that the log Bayes factor at a corner may exceed what was interpolated there.</summary>
    private const double MostSurprise = 1.5;

    /// <summary>Along the first and the last axis, the directions of the corners.</summary>
    private static readonly (int First, int Last)[] Diagonals = [(1, 1), (1, -1), (-1, 1), (-1, -1)];

    private readonly ScalePoint[] probes = Array.ConvertAll(Diagonals, _ => new ScalePoint());

    /// <param name="h1">The integrand.</param>
    /// <param name="axes">Those of H0's lattice.</param>
    /// <param name="points">The points of H0.</param>
    /// <param name="interpolated">The log Bayes factor at each of them.</param>
    public bool IsSurprised(IIntegrand h1, ReadOnlySpan<ScaleAxis> axes, List<LatticePoint> points, ReadOnlySpan<double> interpolated)
    {
        Span<int> corners = stackalloc int[probes.Length];
        for (int probe = 0; probe < probes.Length; probe++)
        {
            corners[probe] = Furthest(points, axes, Diagonals[probe]);
            h1.Reset(probes[probe]);
            probes[probe].StartFrom(points[corners[probe]]);
        }

        h1.Fit(probes, Accuracy.Rough);
        for (int probe = 0; probe < probes.Length; probe++)
        {
            if (probes[probe].LogEvidence - points[corners[probe]].LogEvidence > interpolated[corners[probe]] + MostSurprise)
            {
                return true;
            }
        }

        return false;
    }

    private static int Furthest(List<LatticePoint> points, ReadOnlySpan<ScaleAxis> axes, (int First, int Last) direction)
    {
        (double furthest, int corner) = (double.NegativeInfinity, 0);
        for (int i = 0; i < points.Count; i++)
        {
            double reach = ((double)direction.First * points[i].Site[0] / axes[0].Intervals)
                + ((double)direction.Last * points[i].Site[axes.Length - 1] / axes[^1].Intervals);
            (furthest, corner) = reach > furthest ? (reach, i) : (furthest, corner);
        }

        return corner;
    }
}
