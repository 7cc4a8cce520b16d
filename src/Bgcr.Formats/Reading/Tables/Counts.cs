using System.Globalization;
using Bgcr.Core;
using Bgcr.Core.Specs;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>What a read count is, and why another number is not one.</summary>
internal static class Counts
{
    public static bool IsCount(double value) => value is >= 0 and <= ModelLimits.SampleDepth && double.IsInteger(value);

    /// <summary>The reason and the remedy, to follow the name of the cell.</summary>
    public static string Objection(double value, string? written = null)
    {
        string shown = Phrases.Quote(written ?? value.ToString(CultureInfo.InvariantCulture));
        return value switch
        {
            double.NaN => $"holds {shown}, which is not a count. Write the number of reads, or 0 if there were none.",
            < 0 => $"holds {shown}, which is negative. Give the raw read counts, not log-ratios or other transformed values.",
            > ModelLimits.SampleDepth =>
                $"holds {shown}, which is above the limit of {Phrases.Number((long)ModelLimits.SampleDepth)} reads.",
            _ => $"holds {shown}, which is not a whole number. The model needs raw read counts: relative abundances, percentages and "
                + "normalised values have lost the sequencing depth, and Bgcr never rounds them.",
        };
    }
}
