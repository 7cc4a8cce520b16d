using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Scores;

namespace Bgcr.Core.Taxa;

/// <summary>Whether a taxon could be tested. The numbers are stored in cells.</summary>
internal enum Testability
{
    Tested = 0,
    TooRare = 1,
    HoldsTheReference = 2,
    NoVariation = 3,
}

/// <summary>Tests sets of features against a reference, under the observed labels and their relabellings. An instance is one thread's buffer.</summary>
internal sealed class TaxonTester
{
    /// <summary>A taxon with more than this share of the reference's features leaves too little to be compared with.</summary>
    private const double MostOfReference = 0.9;

    private readonly Contrast contrast;
    private readonly bool[] isReference;
    private readonly int referenceFeatureCount;
    private readonly float[] z;

    public TaxonTester(Contrast contrast, bool[] isReference, int labellingCount, int seed)
    {
        this.contrast = contrast;
        this.isReference = isReference;
        CountTable table = contrast.Table.Counts;
        int[] reference = [.. Enumerable.Range(0, isReference.Length).Where(feature => isReference[feature])];
        referenceFeatureCount = reference.Length;
        Reads = new TaxonReads(table);
        Reads.Load(reference);
        ReferenceShare = (double)Reads.Total / Math.Max(1, table.Counts.Sum());

        // Where one taxon blooms, the others get fewer reads and are seen less often. Matching the reference's depths undoes that.
        long[] referenceReads = new long[table.SampleIds.Length], depths = new long[table.SampleIds.Length];
        for (int sample = 0; sample < depths.Length; sample++)
        {
            referenceReads[sample] = Reads.ReadsIn(sample);
            depths[sample] = referenceReads[sample] + 1;
        }

        double[] matched = Array.ConvertAll(DepthMatching.Targets(depths, contrast.Table.Strata), target => (double)target);
        double[] keptShares = new double[depths.Length];
        for (int sample = 0; sample < depths.Length; sample++)
        {
            keptShares[sample] = matched[sample] / depths[sample];
        }

        Score = new DetectionScore(referenceReads, keptShares);
        Labellings = new Labellings(contrast.Scheme, matched, labellingCount, seed);
        z = new float[Labellings.Stride];
    }

    /// <summary>The reference's share of all reads.</summary>
    public double ReferenceShare { get; }

    public Labellings Labellings { get; }

    /// <summary>Of the loaded taxon.</summary>
    public TaxonReads Reads { get; }

    /// <summary>Of the loaded taxon.</summary>
    public DetectionScore Score { get; }

    /// <summary>The loaded taxon's z under each labelling, the observed one first. Over the others it has a mean square of 1.</summary>
    public ReadOnlySpan<float> Z => z.AsSpan(0, Labellings.Count);

    public Testability Load(ReadOnlySpan<int> features)
    {
        Reads.Load(features, isReference);
        if (!contrast.Scheme.AreEnough(Reads.Samples))
        {
            return Testability.TooRare;
        }

        int inReference = 0;
        foreach (int feature in features)
        {
            inReference += isReference[feature] ? 1 : 0;
        }

        if (inReference > MostOfReference * referenceFeatureCount)
        {
            return Testability.HoldsTheReference;
        }

        Score.Load(Reads);
        Labellings.Multiply(0, Reads.Samples, Score.Scores, z);
        double variance = Rows.MeanSquare(Z[1..]);
        if (variance <= SquareSums.LeastVariation * Rows.MeanSquare(Score.Scores))
        {
            return Testability.NoVariation;
        }

        float scale = (float)(1 / Math.Sqrt(variance));
        foreach (ref float value in z.AsSpan())
        {
            value *= scale;
        }

        return Testability.Tested;
    }
}
