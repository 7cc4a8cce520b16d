using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Metadata;

/// <summary>The metadata's cells by column, before the table has shown which column holds the sample ids.</summary>
/// <param name="Columns">Every column, named or not.</param>
/// <param name="Lines">Each row's line.</param>
/// <param name="HeaderLine">The line of the header.</param>
/// <param name="StartsWithRowNumbers">Whether the first column only numbers the rows.</param>
/// <param name="SuggestsDecimalComma">Whether semicolons parted the cells.</param>
internal sealed record MetadataSheet(List<MetadataColumn> Columns, int[] Lines, int HeaderLine, bool StartsWithRowNumbers, bool SuggestsDecimalComma)
{
    public static MetadataSheet Read(Content content, InputFile file)
    {
        using Sheet sheet = Sheet.Open(content, file);
        int width = sheet.Header.Length;
        file.CheckLimit(width, InputLimits.MetadataColumns, "columns");
        Directives directives = new(sheet, file);
        ColumnBuilder[] cells = new ColumnBuilder[width];
        for (int column = 0; column < width; column++)
        {
            cells[column] = new ColumnBuilder();
        }

        List<int> lines = [];
        while (sheet.Read() is { } row)
        {
            if (row.IsComment)
            {
                directives.Read(row, afterData: lines.Count > 0);
                continue;
            }

            sheet.CheckNotTooWide(row);
            lines.Add(row.Line);
            file.CheckLimit(lines.Count, InputLimits.Samples, "samples");
            file.CheckLimit((long)lines.Count * width, InputLimits.MetadataCells, "cells");
            for (int column = 0; column < width; column++)
            {
                cells[column].Add(row[column]);
            }
        }

        if (lines.Count == 0)
        {
            throw file.Fault($"There are no samples below the header. {file.Role.Expectation}", sheet.HeaderRow.Line);
        }

        List<MetadataColumn> columns = [];
        for (int column = sheet.FirstColumn; column < width; column++)
        {
            columns.Add(new MetadataColumn(sheet.Header[column], cells[column].ToArray(), directives.Types[column], directives.HasNoMissing[column]));
        }

        return new MetadataSheet(columns, [.. lines], sheet.HeaderRow.Line, sheet.HoldsRowNumbers(sheet.FirstColumn), sheet.SuggestsDecimalComma);
    }

    /// <summary>Most columns repeat a few values, and each is kept once.</summary>
    private sealed class ColumnBuilder
    {
        private const int ValuesRemembered = 8;
        private readonly List<string> cells = [];
        private readonly string[] remembered = new string[ValuesRemembered];
        private int rememberedCount;

        public void Add(ReadOnlySpan<char> text)
        {
            for (int index = 0; index < rememberedCount; index++)
            {
                if (text.SequenceEqual(remembered[index]))
                {
                    cells.Add(remembered[index]);
                    return;
                }
            }

            cells.Add(CleanText.Of(text));
            if (rememberedCount < ValuesRemembered)
            {
                remembered[rememberedCount++] = cells[^1];
            }
        }

        public string[] ToArray() => [.. cells];
    }
}
