using Bgcr.Core.Preparation;

namespace Bgcr.Formats.Reading.Sheets;

/// <summary>Picks the header from the first rows that are not blank.</summary>
internal static class HeaderFinder
{
    private static readonly MissingValues Missing = new([]);

    public static int? Find(List<Row> rows)
    {
        int[] filled = new int[rows.Count];
        int fullest = 0;
        for (int index = 0; index < rows.Count; index++)
        {
            filled[index] = rows[index].CountFilled();
            fullest = rows[index].IsComment ? fullest : Math.Max(fullest, filled[index]);
        }

        for (int index = 0; index < rows.Count; index++)
        {
            Row row = rows[index];
            Row? below = index + 1 < rows.Count ? rows[index + 1] : null;
            bool isFull = 2 * filled[index] > fullest;
            bool isProse = row[0] is ['#', ' ', ..] && (filled[index] == 1 || filled[index] < fullest);
            if (StartsWithId(row) && !isProse && (isFull || filled[index] > 1))
            {
                return index;
            }

            // A row of group names may stand over the header, and a comment may hold as many separators as the rows do.
            if (below is not null && StartsWithId(below) && below[0] is not ['#', ' ', ..] && (row.IsComment || filled[index + 1] > filled[index]))
            {
                continue;
            }

            bool namesGroups = below is not null && filled[index] < filled[index + 1] && row.Count > filled[index] && !row[0].IsEmpty;
            bool isHeader = row.IsComment
                ? below is { IsComment: false } && filled[index] > 1 && row.Width >= fullest && row[0] is not ['#', ' ', ..]
                    && !row[0].StartsWith("#q2:") && !HeadsNumbers(rows, index + 1)
                : (isFull && !(namesGroups && HeadsNumbers(rows, index + 1))) || (fullest == 2 && IsHeaderOfOneColumn(row, below));
            if (isHeader)
            {
                return index;
            }
        }

        return null;
    }

    private static bool StartsWithId(Row row) => ColumnNames.IsId(row[row.FirstFilled()]);

    /// <summary>Whether a row has a word over every column of numbers below it, which makes it the header whatever stands above.</summary>
    private static bool HeadsNumbers(List<Row> rows, int index)
    {
        List<Row> below = rows[(index + 1)..];
        bool foundNumbers = false;
        for (int column = 1; column < rows[index].Count; column++)
        {
            if (2 * below.Count(row => NumberText.IsNumber(row[column])) > below.Count)
            {
                if (rows[index][column] is not [char first, ..] || !char.IsLetter(first) || Missing.Contains(rows[index].Text(column)))
                {
                    return false;
                }

                foundNumbers = true;
            }
        }

        return foundNumbers;
    }

    /// <summary>R's header over row names and one column is a single cell, as a title is.</summary>
    private static bool IsHeaderOfOneColumn(Row row, Row? below) =>
        row[0].IsEmpty || (row.Count == 1 && !row[0].Contains(' ') && below?.Line == row.Line + 1);
}
