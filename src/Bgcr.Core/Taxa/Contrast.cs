using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Numerics;
using Bgcr.Core.Scores;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Taxa;

/// <summary>
/// One group against the reference group, or the exposure. Other groups' samples are left out, so that one which differs greatly
/// cannot blur the relabellings.
/// </summary>
internal sealed class Contrast
{
    /// <summary>The reference holds the features whose z is within this of the median z, and at least the nearer half.</summary>
    private const double ReferenceReach = 1.5;

    private readonly int seed;
    private readonly CancellationToken cancellation;

    /// <param name="table">The whole study.</param>
    /// <param name="design">Its design.</param>
    /// <param name="effect">0 for the first group after the reference, or for the exposure.</param>
    /// <param name="seed">The user's seed.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Contrast(CountTable table, Design design, int effect, int seed, CancellationToken cancellation)
    {
        this.seed = seed;
        this.cancellation = cancellation;
        if (design.GroupCount > 2)
        {
            int[] samples = [.. Enumerable.Range(0, design.Groups.Length).Where(sample => design.Groups[sample] is 0 || design.Groups[sample] == effect + 1)];
            table = table.Select(samples, cancellation);
            design = OfTwoGroups(design, samples);
        }

        Table = EvenTable.Of(table, design, seed, cancellation);
        Scheme = new ShuffleScheme(design);
        Labels = design.LabelColumns()[0];
    }

    public EvenTable Table { get; }

    public ShuffleScheme Scheme { get; }

    /// <summary>Each sample's exposure, or 0 in the reference group and 1 in the other.</summary>
    public double[] Labels { get; }

    public int FeatureCount => Table.Counts.FeatureIds.Length;

    public TaxonTester Against(bool[] isReference, int labellingCount) => new(this, isReference, labellingCount, seed);

    /// <summary>
    /// The features that did not change, supposing that most did not. Against all reads, those share a common shift, which the median shows.
    /// </summary>
    public bool[] ChooseReference()
    {
        bool[] isReference = new bool[FeatureCount];
        Array.Fill(isReference, true);
        TaxonTester againstAll = Against([.. isReference], Labellings.Few);
        List<int> tested = [];
        List<double> zs = [];
        for (int feature = 0; feature < FeatureCount; feature++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (againstAll.Load([feature]) == Testability.Tested)
            {
                tested.Add(feature);
                zs.Add(againstAll.Z[0]);
            }
        }

        if (tested.Count > 0)
        {
            double median = Summaries.Median(zs);
            List<double> distances = zs.ConvertAll(z => Math.Abs(z - median));

            double reach = Math.Max(ReferenceReach, OrderStatistics.Select([.. distances], distances.Count / 2));
            for (int index = 0; index < tested.Count; index++)
            {
                isReference[tested[index]] = distances[index] <= reach;
            }
        }

        return isReference;
    }

    private static Design OfTwoGroups(Design design, int[] samples)
    {
        T[] Kept<T>(T[] values) => Array.ConvertAll(samples, sample => values[sample]);
        return new Design(
            [.. design.Terms.Select(term => term with { Columns = Array.ConvertAll(term.Columns, Kept) })],
            Array.ConvertAll(Kept(design.Groups), Math.Sign),
            GroupCount: 2,
            Subjects: design.Subjects is null ? null : Kept(design.Subjects));
    }
}
