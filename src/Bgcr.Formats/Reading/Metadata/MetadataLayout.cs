using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Matching;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Metadata;

/// <summary>Brings the metadata into a header and a row for each sample, by where the table's ids are found in it.</summary>
internal static class MetadataLayout
{
    public static MetadataSheet Arrange(MetadataSheet sheet, TableIds table, InputFile file)
    {
        if (HasSamplesInColumns(sheet, table))
        {
            return Transposed(sheet, file);
        }

        sheet = WithoutComments(sheet, table, file);
        string corner = sheet.Columns[0].Name;
        bool startsWithSample = corner.Length > 0 && !ColumnNames.IsId(corner) && table.Contains(corner);
        bool namesTableColumns = sheet.Columns is [_, { } second, ..] && table.Contains(second.Name);
        return startsWithSample && !namesTableColumns ? WithoutHeader(sheet, file) : sheet;
    }

    /// <summary>A row that starts with # is a sample if the table has that id, as written or as R respells it.</summary>
    private static MetadataSheet WithoutComments(MetadataSheet sheet, TableIds table, InputFile file)
    {
        const IdRepairs ByR = IdRepairs.XPrefix | IdRepairs.Points;
        string[] firstCells = sheet.Columns[0].Cells;
        if (sheet.HashRows.Count == 0)
        {
            return sheet;
        }

        HashSet<string> ids = [.. table.Rows.Concat(table.Columns).Select(id => IdKeys.Of(id, ByR))];
        ILookup<bool, int> isSample = sheet.HashRows.ToLookup(row => ids.Contains(IdKeys.Of(firstCells[row], ByR)));
        if (isSample.Contains(true))
        {
            file.Warn("hash-ids", "Rows that start with # are comments, "
                + $"but the table has {Phrases.List(isSample[true].Select(row => firstCells[row]))}, "
                + "so these were read as samples.");
        }

        int[] kept = [.. Enumerable.Range(0, firstCells.Length).Except(isSample[false])];
        return kept.Length == 0 ? throw MetadataSheet.NoSamples(sheet.HeaderLine, file) : sheet with
        {
            Columns =
                sheet.Columns.ConvertAll(column => column with { Cells = Array.ConvertAll(kept, row => column.Cells[row]) }),
            Lines = Array.ConvertAll(kept, row => sheet.Lines[row]),
        };
    }

    private static bool HasSamplesInColumns(MetadataSheet sheet, TableIds table)
    {
        string[] names = [.. sheet.Columns.Skip(1).Select(column => column.Name)];
        bool startsWithIds = sheet.Columns[0].Cells.Take(8).Any(table.Contains);
        return !startsWithIds
            && names.Length > 1
            && table.ShareOf(names) * names.Length > 1
            && !sheet.IdCandidates.Any(column => table.ShareOf(column.Cells) > 0);
    }

    private static MetadataSheet Transposed(MetadataSheet sheet, InputFile file)
    {
        List<MetadataColumn> samples = sheet.Columns[1..];
        MetadataColumn names = sheet.Columns[0];
        int[] rows = [.. Enumerable.Range(0, names.Cells.Length).Where(row => names.Cells[row] is not ['#', ' ', ..])];
        List<MetadataColumn> columns = [new(names.Name, [.. samples.Select(sample => sample.Name)])];
        foreach (int row in rows)
        {
            columns.Add(new(names.Cells[row].TrimStart('#'), [.. samples.Select(sample => sample.Cells[row])]));
        }

        file.Warn("metadata-transposed", "The table's sample ids are in this file's header, "
            + "so it was read with a column for each sample and a row for each of "
            + $"{Phrases.List(columns.Skip(1).Select(column => column.Name))}.");
        return sheet with { Columns = columns, Lines = [.. samples.Select(_ => sheet.HeaderLine)], StartsWithRowNumbers = false };
    }

    /// <summary>mothur's design files may start with their first sample.</summary>
    private static MetadataSheet WithoutHeader(MetadataSheet sheet, InputFile file)
    {
        List<MetadataColumn> columns = [.. sheet.Columns.Select((column, index) =>
            new MetadataColumn(index switch { 0 => "", 1 => "group", _ => $"column{index + 1}" }, [column.Name, .. column.Cells]))];
        file.Warn("header-missing", $"Line {sheet.HeaderLine} is a sample, not a header, so the columns were named "
            + $"{Phrases.Examples(columns.Skip(1).Select(column => column.Name))}.");
        return sheet with { Columns = columns, Lines = [sheet.HeaderLine, .. sheet.Lines] };
    }
}
