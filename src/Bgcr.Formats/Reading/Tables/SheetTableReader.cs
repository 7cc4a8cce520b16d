using Bgcr.Core;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Lineages;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>A table of counts in delimited text or a workbook, either way round, the classic QIIME layout included.</summary>
internal sealed class SheetTableReader
{
    private readonly Sheet sheet;
    private readonly InputFile file;
    private readonly TableColumns columns;
    private readonly CountParser parser;
    private readonly CellCollector cells;
    private readonly TaxonomyBuilder lineages;
    private readonly List<string> rowIds = [];
    private readonly List<int> rowLines = [];
    private readonly bool idsAreRanks;
    private TableOrientation hint;
    private long total;

    private SheetTableReader(Sheet sheet, Func<string, bool> isMetadata, InputFile file)
    {
        this.sheet = sheet;
        this.file = file;
        columns = new TableColumns(sheet, isMetadata, file);
        parser = new CountParser(sheet, file);
        cells = new CellCollector(file);
        lineages = new TaxonomyBuilder(file, columns.Lineages?.Ranks);
        idsAreRanks = columns.Lineages is { Columns: [int first, _, ..] } && first == columns.Id;
        string corner = sheet.Header[columns.Id];
        hint = ColumnNames.IsFeatureId(corner) || columns.Lineages is not null ? TableOrientation.FeaturesInRows
            : ColumnNames.IsSampleId(corner) ? TableOrientation.SamplesInRows
            : TableOrientation.Auto;
    }

    /// <param name="sheet">The open file.</param>
    /// <param name="isMetadata">Whether the metadata has a column of a name. Asking waits until it has been read.</param>
    /// <param name="file">Where faults and warnings go.</param>
    public static RawTable Read(Sheet sheet, Func<string, bool> isMetadata, InputFile file)
    {
        if (sheet.FirstRows.Count == 0)
        {
            throw file.Fault($"There are no rows below the header. {file.Role.Expectation}", sheet.HeaderRow.Line);
        }

        StackedRanks.RefuseSummary(sheet, file);
        return new SheetTableReader(sheet, isMetadata, file).ReadRows();
    }

    private RawTable ReadRows()
    {
        if (columns.Counts.Length == 0)
        {
            throw file.Fault($"No column below this header holds numbers. {file.Role.Expectation}", sheet.HeaderRow.Line);
        }

        string[] columnIds = Array.ConvertAll(columns.Counts, column => sheet.Header[column]);
        while (sheet.Read() is { } row)
        {
            if (!row.IsComment || (row.Width > columns.Counts[^1] && NumberText.IsNumber(row[columns.Counts[0]])))
            {
                ReadRow(row, columnIds);
            }
        }

        parser.Finish();
        if (columns.Total is int sums)
        {
            file.Warn("totals-skipped", $"The column {Phrases.Quote(sheet.Header[sums])} is the sum of the others and was skipped.");
        }

        return new RawTable([.. rowIds], columnIds, cells)
        {
            Hint = hint,
            Corner = sheet.Header[columns.Id],
            RowLines = [.. rowLines],
            HeaderLine = sheet.HeaderRow.Line,
            Taxonomy = lineages.Build(),
            OtherColumns = columns.Others.FindAll(column => columns.Lineages?.Columns.Contains(column) != true)
                .ConvertAll(column => (sheet.Header[column], sheet.FirstRows[0].Text(column))),
        };
    }

    private void ReadRow(Row row, string[] columnIds)
    {
        sheet.CheckNotTooWide(row);
        if (row.Count <= columns.Counts[^1])
        {
            throw file.Fault(
                $"This row has {Phrases.Count(row.Count, "cell")}, but the header on line {sheet.HeaderRow.Line} has {Phrases.Number(sheet.Header.Length)}. "
                    + "Complete or remove the row; the file may be cut short.",
                row.Line);
        }

        string[]? names = columns.Lineages?.Read(row);
        string id = idsAreRanks && names is not null ? string.Join(';', names) : row.Text(columns.Id);
        if (ColumnNames.IsLineage(id) && !NumberText.IsNumber(row[columns.Counts[0]]))
        {
            ReadLineageRow(row, columnIds);
            return;
        }

        if ((id.Length == 0 || ColumnNames.IsTotal(id)) && rowIds.Count > 1 && columns.Counts.Sum(column => (double?)parser.TryRead(row[column])) == total)
        {
            file.Warn("totals-skipped", $"Line {row.Line} is the sum of the rows above it and was skipped.");
            return;
        }

        if (id.Length == 0)
        {
            throw file.Fault("This row has no id. Give it its feature or sample id, or remove it.", row.Line);
        }

        file.CheckLimit(rowIds.Count + 1, InputLimits.Features, "rows");
        total += parser.ReadRow(row, id, rowIds.Count, columns.Counts, cells);
        rowIds.Add(id);
        rowLines.Add(row.Line);
        if (names is not null)
        {
            lineages.Add(id, names);
        }
    }

    /// <summary>A classic table that was transposed has its taxonomy in a row.</summary>
    private void ReadLineageRow(Row row, string[] columnIds)
    {
        hint = TableOrientation.SamplesInRows;
        for (int index = 0; index < columnIds.Length; index++)
        {
            lineages.Add(columnIds[index], Lineage.Split(row.Text(columns.Counts[index])));
        }
    }
}
