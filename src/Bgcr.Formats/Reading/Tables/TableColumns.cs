using System.Globalization;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Lineages;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>What each column of a text or spreadsheet table holds, judged by its name and its first cells.</summary>
internal sealed class TableColumns
{
    public TableColumns(Sheet sheet, Func<string, bool> isMetadata, InputFile file)
    {
        string[] header = sheet.Header;
        Id = IdColumn(sheet);
        List<int> counts = [];
        for (int column = sheet.FirstColumn; column < header.Length; column++)
        {
            string name = header[column];
            if (column == Id || (name.Length == 0 && (column < Id || sheet.FirstRows.TrueForAll(row => row[column].IsEmpty))))
            {
                continue;
            }

            if (name.Length == 0)
            {
                throw file.Fault($"Column {column + 1} has no name. Give it its sample or feature id, or remove it.", sheet.HeaderRow.Line);
            }

            bool isDetail = ColumnNames.IsLineage(name) || ColumnNames.IsFeatureDetail(name) || ColumnNames.RankOf(name) is not null;
            (isDetail || HoldsWords(sheet, column) ? Others : counts).Add(column);
        }

        // QIIME 2's bar plots export the metadata beside the counts, and an age is not a taxon. But metadata may also have a column
        // named for a taxon, and one file may serve as both inputs.
        if (counts.Count > 0 && (Lineage.IsLineage(header[counts[0]]) || Others.Exists(column => isMetadata(header[column]))))
        {
            List<int> shared = counts.FindAll(column => isMetadata(header[column]));
            if (shared.Count < counts.Count)
            {
                Others.AddRange(shared);
                counts.RemoveAll(shared.Contains);
            }
        }

        if (counts.Count > 0 && counts[^1] is int last && IsTotal(sheet, last, counts))
        {
            Total = last;
        }
        else if (counts.Count > 0 && IsTotal(sheet, counts[0], counts))
        {
            Total = counts[0];
        }

        counts.Remove(Total ?? -1);
        Counts = [.. counts];
        Lineages = LineageColumns.Among(sheet, [Id, .. Others]);
    }

    public int Id { get; }

    public int[] Counts { get; }

    /// <summary>A column that holds each row's sum.</summary>
    public int? Total { get; }

    public List<int> Others { get; } = [];

    public LineageColumns? Lineages { get; }

    private static int IdColumn(Sheet sheet)
    {
        int first = sheet.FirstColumn;
        string[] header = sheet.Header;
        if (ColumnNames.IsId(header[first]))
        {
            return first;
        }

        if (first + 1 < header.Length && sheet.HoldsRowNumbers(first) && (ColumnNames.IsId(header[first + 1]) || HoldsDistinctWords(sheet, first + 1)))
        {
            return first + 1;
        }

        int named = header[first].Length == 0 ? -1 : Array.FindIndex(header, name => ColumnNames.IsId(name));
        bool firstHoldsIds = named < 0 || HoldsDistinctWords(sheet, first);
        return firstHoldsIds ? first : named;
    }

    private static bool HoldsDistinctWords(Sheet sheet, int column) =>
        !ColumnNames.IsLineage(sheet.Header[column]) && ColumnNames.RankOf(sheet.Header[column]) is null && HoldsWords(sheet, column)
        && sheet.FirstRows.DistinctBy(row => row.Text(column)).Count() == sheet.FirstRows.Count;

    private static bool HoldsWords(Sheet sheet, int column)
    {
        bool hasWord = false;
        foreach (Row row in sheet.FirstRows)
        {
            if (NumberText.IsNumber(row[column]))
            {
                return false;
            }

            hasWord |= !row[column].IsEmpty;
        }

        return hasWord;
    }

    private static bool IsTotal(Sheet sheet, int column, List<int> counts)
    {
        double Value(Row row, int at) => NumberText.Plain(row[at], '.') is { } plain ? double.Parse(plain, CultureInfo.InvariantCulture) : 0;
        return ColumnNames.IsTotal(sheet.Header[column]) && counts.Count > 1
            && sheet.FirstRows.TrueForAll(row => counts.Sum(at => Value(row, at)) == 2 * Value(row, column));
    }
}
