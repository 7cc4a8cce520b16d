using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading.Biom;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Matching;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>Reads a table of any format, and checks it once its orientation is known.</summary>
internal static class TableReader
{
    public static RawTable Read(Content content, Func<string, bool> isMetadata, InputFile file)
    {
        if (content.Kind is ContentKind.Json or ContentKind.Hdf5)
        {
            return content.Kind == ContentKind.Json ? BiomJsonReader.Read(content, file) : BiomHdf5Reader.Read(content, file);
        }

        using Sheet sheet = Sheet.Open(content, file);
        return MothurSharedReader.Recognises(sheet) ? MothurSharedReader.Read(sheet, file) : SheetTableReader.Read(sheet, isMetadata, file);
    }

    public static CountTable Orient(RawTable raw, TableOrientation orientation, InputFile file)
    {
        bool featuresInRows = orientation == TableOrientation.FeaturesInRows;
        (string[] features, string[] samples) = featuresInRows ? (raw.RowIds, raw.ColumnIds) : (raw.ColumnIds, raw.RowIds);
        file.CheckLimit(features.Length, InputLimits.Features, "features");
        file.CheckLimit(samples.Length, InputLimits.Samples, "samples");
        if (features.Length == 0 || samples.Length == 0)
        {
            throw file.Fault($"The table is empty: it has {Phrases.Count(features.Length, "feature")} and {Phrases.Count(samples.Length, "sample")}. "
                + "Check the step that made it.");
        }

        DistinctIds.Check(raw.RowIds, featuresInRows ? "feature" : "sample", file, raw.RowLines);
        DistinctIds.Check(raw.ColumnIds, featuresInRows ? "sample" : "feature", file, headerLine: raw.HeaderLine);
        CountTable table = raw.Cells.ToTable(raw.RowIds, raw.ColumnIds, featuresInRows);
        CheckTotal(table, file);
        StackedRanks.Refuse(table, file);
        return table;
    }

    /// <summary>Keeps every later sum of counts clear of overflow.</summary>
    private static void CheckTotal(CountTable table, InputFile file)
    {
        long total = 0;
        foreach (long count in table.Counts)
        {
            total += count;
            if (total > InputLimits.Reads)
            {
                file.CheckLimit(total, InputLimits.Reads, "reads");
            }
        }
    }
}
