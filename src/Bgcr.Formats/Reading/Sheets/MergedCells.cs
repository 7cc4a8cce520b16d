using Bgcr.Core;
using Bgcr.Formats.Reading.Files;
using ExcelDataReader;

namespace Bgcr.Formats.Reading.Sheets;

/// <summary>
/// Gives every cell of a merged range the value that Excel shows over it. The file holds that value in the
/// first cell alone.
/// </summary>
internal sealed class MergedCells(CellRange[] ranges, InputFile file)
{
    private readonly ILookup<int, CellRange> byFirstRow = ranges.ToLookup(range => range.FromRow);
    private readonly List<(CellRange Range, string Value)> open = [];

    /// <param name="row">Counted from 0. Rows must come in order.</param>
    /// <param name="cells">The row's own cells.</param>
    public void Fill(int row, string[] cells)
    {
        open.RemoveAll(merged => merged.Range.ToRow < row);
        open.AddRange(byFirstRow[row]
            .Where(range => range.FromColumn < cells.Length && cells[range.FromColumn].Length > 0)
            .Select(range => (range, cells[range.FromColumn])));
        if (open.Count == 0)
        {
            return;
        }

        // A row with nothing of its own is the lower half of a tall row, and a lone value across the columns is a title.
        int filled = cells.Count(cell => cell.Length > 0);
        if (filled == 0 || (filled == 1 && open is [var lone] && lone.Range.FromRow == row))
        {
            return;
        }

        foreach ((CellRange range, string value) in open)
        {
            // Reads that were counted once must not be counted in every cell.
            bool isCount = file.Role == InputRole.Table && value != "0" && NumberText.IsNumber(value);
            int end = Math.Min(range.ToColumn + 1, cells.Length);
            cells.AsSpan(range.FromColumn..end).Fill(isCount ? $"{value} (merged cells)" : value);
        }

        file.WarnOnce("merged-cells", "Each of the merged cells was given the value that Excel shows over them, "
            + $"as {Phrases.Quote(open[0].Value)} in row {open[0].Range.FromRow + 1}.");
    }
}
