using System.Globalization;
using Bgcr.Core.Data;

namespace Bgcr.Core.Counts;

/// <summary>
/// A whole table as bytes, for work that needs every feature at once. It is a run of base-128 numbers: the features, the samples and
/// the cells; then for each feature its cells, and for each of those the gap from the previous sample and the reads.
/// </summary>
internal static class PackedTable
{
    public static byte[] Pack(CountTable table)
    {
        using MemoryStream bytes = new(3 * table.Counts.Length);
        using BinaryWriter writer = new(bytes);
        writer.Write7BitEncodedInt(table.FeatureIds.Length);
        writer.Write7BitEncodedInt(table.SampleIds.Length);
        writer.Write7BitEncodedInt(table.Counts.Length);
        for (int feature = 0; feature < table.FeatureIds.Length; feature++)
        {
            ReadOnlySpan<int> samples = table.SamplesOf(feature);
            ReadOnlySpan<long> counts = table.CountsOf(feature);
            writer.Write7BitEncodedInt(samples.Length);
            for (int cell = 0; cell < samples.Length; cell++)
            {
                writer.Write7BitEncodedInt(cell == 0 ? samples[0] : samples[cell] - samples[cell - 1]);
                writer.Write7BitEncodedInt64(counts[cell]);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The table, with its positions for ids.</summary>
    public static CountTable Unpack(ReadOnlySpan<byte> packed)
    {
        using BinaryReader reader = new(new MemoryStream(packed.ToArray()));
        string[] featureIds = Positions(reader.Read7BitEncodedInt());
        string[] sampleIds = Positions(reader.Read7BitEncodedInt());
        int[] samples = new int[reader.Read7BitEncodedInt()];
        long[] counts = new long[samples.Length];
        int[] starts = new int[featureIds.Length + 1];
        for (int feature = 0; feature < featureIds.Length; feature++)
        {
            starts[feature + 1] = starts[feature] + reader.Read7BitEncodedInt();
            int sample = 0;
            for (int cell = starts[feature]; cell < starts[feature + 1]; cell++)
            {
                sample += reader.Read7BitEncodedInt();
                samples[cell] = sample;
                counts[cell] = reader.Read7BitEncodedInt64();
            }
        }

        return new CountTable(featureIds, sampleIds, starts, samples, counts);
    }

    private static string[] Positions(int count)
    {
        string[] ids = new string[count];
        for (int index = 0; index < count; index++)
        {
            ids[index] = index.ToString(CultureInfo.InvariantCulture);
        }

        return ids;
    }
}
