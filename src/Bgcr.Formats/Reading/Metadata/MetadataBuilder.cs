using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Matching;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Metadata;

/// <summary>Finds the sample ids among the metadata's columns and makes <see cref="SampleMetadata"/> of the rest.</summary>
internal static class MetadataBuilder
{
    /// <param name="sheet">The cells.</param>
    /// <param name="tableIds">The table's ids, of its columns and of its rows: either may be the samples.</param>
    /// <param name="file">Where faults and warnings go.</param>
    public static SampleMetadata Build(MetadataSheet sheet, string[] tableIds, InputFile file)
    {
        string corner = sheet.Columns[0].Name;
        if (corner.Length > 0 && !ColumnNames.IsId(corner) && tableIds.Contains(corner) && !NamesTableColumns(sheet, tableIds))
        {
            sheet = WithoutHeader(sheet, file);
        }

        MetadataColumn ids = IdColumn(sheet, tableIds, file);
        DistinctIds.Check(ids.Cells, "sample", file, sheet.Lines);
        HashSet<string> names = [ids.Name];
        List<MetadataColumn> columns = [];
        for (int index = 0; index < sheet.Columns.Count; index++)
        {
            MetadataColumn column = sheet.Columns[index];
            if (ReferenceEquals(column, ids) || (column.Name.Length == 0 && (index == 0 || Array.TrueForAll(column.Cells, cell => cell.Length == 0))))
            {
                continue;
            }

            if (column.Name.Length == 0)
            {
                throw file.Fault($"Column {index + 1} has values but no name. Name it or remove it.", sheet.HeaderLine);
            }

            columns.Add(names.Add(column.Name)
                ? column
                : throw file.Fault($"The column name {Phrases.Quote(column.Name)} is repeated. Rename or remove one.", sheet.HeaderLine, column.Name));
        }

        return new SampleMetadata(ids.Cells, sheet.Lines, columns);
    }

    private static bool NamesTableColumns(MetadataSheet sheet, string[] tableIds) => sheet.Columns is [_, { } second, ..] && tableIds.Contains(second.Name);

    /// <summary>mothur's design files may start with their first sample.</summary>
    private static MetadataSheet WithoutHeader(MetadataSheet sheet, InputFile file)
    {
        List<MetadataColumn> columns = [.. sheet.Columns.Select((column, index) =>
            new MetadataColumn(index switch { 0 => "", 1 => "group", _ => $"column{index + 1}" }, [column.Name, .. column.Cells]))];
        file.Warn("header-missing", $"Line {sheet.HeaderLine} is a sample, not a header, so the columns were named "
            + $"{Phrases.Examples(columns.Skip(1).Select(column => column.Name))}.");
        return sheet with { Columns = columns, Lines = [sheet.HeaderLine, .. sheet.Lines] };
    }

    /// <summary>The first column, unless none of its values is in the table and another column's are.</summary>
    private static MetadataColumn IdColumn(MetadataSheet sheet, string[] tableIds, InputFile file)
    {
        MetadataColumn first = sheet.Columns[0];
        if (ColumnNames.IsId(first.Name) && first.Cells.Take(8).Any(tableIds.Contains))
        {
            return first;
        }

        // Row numbers, or a count in the first column, can equal an id by chance, so a column that is named for ids and fits better wins.
        MetadataColumn? named = sheet.Columns.Find(column => ColumnNames.IsSampleId(column.Name))
            ?? sheet.Columns.Find(column => ColumnNames.IsId(column.Name));
        double firstShare = IdMatcher.ShareFound(first.Cells, tableIds);
        double namedShare = named is null ? 0 : IdMatcher.ShareFound(named.Cells, tableIds);
        MetadataColumn chosen = named is not null && namedShare > 0 && (namedShare > firstShare || sheet.StartsWithRowNumbers) ? named
            : firstShare > 0 ? first
            : sheet.Columns.Find(column => IsDistinct(column) && IdMatcher.ShareFound(tableIds, column.Cells) > 0 && !IsNumeric(column)) ?? named ?? first;
        if (!ReferenceEquals(chosen, first))
        {
            file.Warn("id-column", $"The sample ids were taken from the column {Phrases.Quote(chosen.Name)}, not from the first column.");
        }

        return chosen;
    }

    private static bool IsDistinct(MetadataColumn column) => column.Cells.ToHashSet().Count == column.Cells.Length;

    /// <summary>Ages or doses that happen to equal numbered samples must never be taken for their ids.</summary>
    private static bool IsNumeric(MetadataColumn column) => Array.TrueForAll(column.Cells, cell => cell.Length < 6 && NumberText.IsNumber(cell));
}
