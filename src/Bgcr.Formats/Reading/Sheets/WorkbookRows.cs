using System.Globalization;
using System.Text;
using Bgcr.Core;
using Bgcr.Formats.Reading.Files;
using ExcelDataReader;

namespace Bgcr.Formats.Reading.Sheets;

/// <summary>One sheet of an Excel workbook: the one whose name suits the file's role, else the first that holds a table.</summary>
internal sealed class WorkbookRows : IRowSource
{
    private const string Kind = "Excel";
    private readonly IExcelDataReader reader;
    private readonly InputFile file;
    private int line;

    public WorkbookRows(Content content, InputFile file)
    {
        this.file = file;
        MemoryStream bytes = content.ReadAll(file).AsStream();

        // The library asks for Windows-1252 as it starts, whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            reader = ExcelReaderFactory.CreateReader(bytes);
            Format = $"Excel sheet {Phrases.Quote(MoveToSheet())}";
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw file.Fault("This workbook is protected by a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Damaged(Kind, error);
        }
    }

    public string Format { get; }

    public bool SuggestsDecimalComma => false;

    public bool Read(Row row)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        try
        {
            if (!reader.Read())
            {
                return false;
            }

            file.CheckLimit(++line, InputLimits.Features, "rows");
            row.Start(line);
            for (int column = 0; column < reader.FieldCount; column++)
            {
                row.Append(TextOf(column));
                row.EndCell();
            }

            return true;
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Damaged(Kind, error);
        }
    }

    public void Dispose() => reader.Dispose();

    private string MoveToSheet()
    {
        List<string> tables = [];
        do
        {
            if (reader.FieldCount > 1 && reader.VisibleState == "visible")
            {
                tables.Add(reader.Name);
            }
        }
        while (reader.NextResult());

        reader.Reset();
        string chosen = tables.Count == 0 ? reader.Name : tables.MinBy(Remoteness) ?? reader.Name;
        bool hasMore = true;
        while (hasMore && reader.Name != chosen)
        {
            hasMore = reader.NextResult();
        }

        file.CheckLimit(reader.FieldCount, InputLimits.MetadataColumns, "columns in a sheet");
        file.CheckLimit((long)reader.FieldCount * reader.RowCount, InputLimits.SheetCells, "cells in a sheet (formatted empty ones included)");
        if (tables.Count > 1)
        {
            file.Warn("sheet-chosen", $"Of the sheets {Phrases.Examples(tables)}, {Phrases.Quote(chosen)} was read as the {file.Role.Name}. "
                + $"To use another, name it '{file.Role.Name}'.");
        }

        return chosen;
    }

    /// <summary>Lowest for the name that suits the role best; a sheet named for another role comes last.</summary>
    private int Remoteness(string sheet)
    {
        bool Holds(string word) => sheet.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (sheet.Equals(file.Role.Name, StringComparison.OrdinalIgnoreCase))
        {
            return -1;
        }

        InputRole[] roles = [InputRole.Taxonomy, InputRole.Metadata, InputRole.Table];
        bool suitsAnother = roles.Any(role => role != file.Role && role.SheetWords.Any(Holds));
        return (file.Role.SheetWords.Any(Holds) ? 0 : 2) + (suitsAnother ? 1 : 0);
    }

    private string TextOf(int column) => reader.GetValue(column) switch
    {
        null => "",
        bool flag => flag ? "TRUE" : "FALSE",
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),

        // Excel shows 15 digits; the rest is rounding noise from formulas.
        double number when !double.IsInteger(number) => number.ToString("G15", CultureInfo.InvariantCulture),
        double number when Math.Abs(number) < long.MaxValue => ((long)number).ToString(CultureInfo.InvariantCulture),
        object value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
