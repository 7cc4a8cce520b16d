using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Numerics;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Scores;

/// <summary>A table whose groups have like depths, as the score tests need: a relabelling cannot mimic a group that is always shallower.</summary>
/// <param name="Counts">The table.</param>
/// <param name="Strata">Each sample's group, or its third of the exposure.</param>
/// <param name="IsThinned">The median depths differed so much that the table was thinned.</param>
internal sealed record EvenTable(CountTable Counts, int[] Strata, bool IsThinned)
{
    public static EvenTable Of(CountTable table, Design design, int seed, CancellationToken cancellation)
    {
        int[] strata = design.Exposure is { } exposure ? DepthMatching.Strata(exposure) : design.Groups;
        long[] depths = table.SampleTotals();
        if (!AreUneven(depths, strata))
        {
            return new EvenTable(table, strata, IsThinned: false);
        }

        CountTable thinned = DepthMatching.Thin(table, depths, DepthMatching.Targets(depths, strata), seed, cancellation);
        return new EvenTable(thinned.Select([.. Enumerable.Range(0, depths.Length)], cancellation), strata, IsThinned: true);
    }

    private static bool AreUneven(long[] depths, int[] strata)
    {
        List<double>[] byStratum = new List<double>[strata.Max() + 1];
        for (int sample = 0; sample < depths.Length; sample++)
        {
            (byStratum[strata[sample]] ??= []).Add(depths[sample]);
        }

        double[] medians = Array.ConvertAll(Array.FindAll(byStratum, stratum => stratum is not null), Summaries.Median);
        return medians.Max() > DepthMatching.DoubtfulRatio * medians.Min();
    }
}
