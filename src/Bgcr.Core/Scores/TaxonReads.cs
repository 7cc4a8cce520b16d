using Bgcr.Core.Data;

namespace Bgcr.Core.Scores;

/// <summary>The reads of a set of features, in the samples that have any. An instance is a reusable buffer.</summary>
internal sealed class TaxonReads(CountTable table)
{
    private readonly int[] samples = new int[table.SampleIds.Length];
    private readonly long[] reads = new long[table.SampleIds.Length];
    private readonly long[] readsInReference = new long[table.SampleIds.Length];
    private int length;

    /// <summary>Ascending.</summary>
    public ReadOnlySpan<int> Samples => samples.AsSpan(0, length);

    public long Total { get; private set; }

    public long ReadsIn(int sample) => reads[sample];

    /// <summary>The part of a sample's reads that is in features of the reference.</summary>
    public long ReferenceReadsIn(int sample) => readsInReference[sample];

    /// <param name="features">The taxon's features.</param>
    /// <param name="isReference">By feature; null where every one is in the reference.</param>
    public void Load(ReadOnlySpan<int> features, bool[]? isReference = null)
    {
        foreach (int sample in Samples)
        {
            reads[sample] = readsInReference[sample] = 0;
        }

        length = 0;
        Total = 0;
        foreach (int feature in features)
        {
            Add(table.SamplesOf(feature), table.CountsOf(feature), isReference?[feature] ?? true);
        }

        if (features.Length > 1)
        {
            Array.Sort(samples, 0, length);
        }
    }

    private void Add(ReadOnlySpan<int> holders, ReadOnlySpan<long> counts, bool isReference)
    {
        for (int cell = 0; cell < holders.Length; cell++)
        {
            int sample = holders[cell];
            if (reads[sample] == 0)
            {
                samples[length++] = sample;
            }

            reads[sample] += counts[cell];
            readsInReference[sample] += isReference ? counts[cell] : 0;
            Total += counts[cell];
        }
    }
}
