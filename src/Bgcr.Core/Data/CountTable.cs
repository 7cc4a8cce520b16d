namespace Bgcr.Core.Data;

/// <summary>A sparse table of read counts, compressed by feature. Within a feature the samples ascend and every count is positive.</summary>
/// <param name="FeatureIds">Distinct ids.</param>
/// <param name="SampleIds">Distinct ids.</param>
/// <param name="FeatureStarts">Where each feature's cells start, and last where they all end.</param>
/// <param name="Samples">Each cell's sample index.</param>
/// <param name="Counts">Each cell's reads.</param>
internal sealed record CountTable(string[] FeatureIds, string[] SampleIds, int[] FeatureStarts, int[] Samples, long[] Counts)
{
    public ReadOnlySpan<int> SamplesOf(int feature) => Samples.AsSpan(FeatureStarts[feature]..FeatureStarts[feature + 1]);

    public ReadOnlySpan<long> CountsOf(int feature) => Counts.AsSpan(FeatureStarts[feature]..FeatureStarts[feature + 1]);

    public long[] SampleTotals()
    {
        long[] totals = new long[SampleIds.Length];
        for (int cell = 0; cell < Samples.Length; cell++)
        {
            totals[Samples[cell]] += Counts[cell];
        }

        return totals;
    }
}
