using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Matching;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>Finds totals among the features of a table of any format: by their name, or by holding half of every sample's reads.</summary>
internal static class TotalFeatures
{
    private const double Tolerance = 0.01;

    /// <summary>With fewer samples or features, a real feature could hold half by chance.</summary>
    private const int Fewest = 4;

    public static CountTable Drop(CountTable table, OtherFiles others, InputFile file)
    {
        long[] depths = table.SampleTotals();
        int filledSamples = depths.Count(depth => depth > 0);
        bool canTell = filledSamples >= Fewest && table.FeatureIds.Length > Fewest;
        bool IsTotal(int feature) => ColumnNames.IsTotal(table.FeatureIds[feature])
            || (canTell && table.SamplesOf(feature).Length == filledSamples && HoldsHalf(table, feature, depths));

        int[] all = [.. Enumerable.Range(0, table.FeatureIds.Length)];
        int[] totals = Array.FindAll(all, feature => IsTotal(feature) && !others.IsFeature(table.FeatureIds[feature]));
        if (totals.Length == 0 || totals.Length == all.Length)
        {
            return table;
        }

        file.Warn("totals-skipped", $"{Phrases.List(totals.Select(feature => table.FeatureIds[feature]))} sums up the other features and was skipped.");
        return table.WithFeatures([.. all.Except(totals)]);
    }

    private static bool HoldsHalf(CountTable table, int feature, long[] depths)
    {
        for (int cell = table.FeatureStarts[feature]; cell < table.FeatureStarts[feature + 1]; cell++)
        {
            long rest = depths[table.Samples[cell]] - table.Counts[cell];
            if (Math.Abs(table.Counts[cell] - rest) > Tolerance * rest)
            {
                return false;
            }
        }

        return true;
    }
}
