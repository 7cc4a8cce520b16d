namespace Bgcr.Formats.Reading.Sheets;

/// <summary>Picks the header from the first rows that are not blank.</summary>
internal static class HeaderFinder
{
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
            if (StartsWithId(row) && (isFull || filled[index] > 1))
            {
                return index;
            }

            // A row of group names may stand over the header, and a comment may hold as many separators as the rows do.
            if (below is not null && StartsWithId(below) && (row.IsComment || filled[index + 1] > filled[index]))
            {
                continue;
            }

            bool isHeader = row.IsComment
                ? below is { IsComment: false } && filled[index] > 1 && row.Width >= fullest && row[0] is not ['#', ' ', ..]
                    && !row[0].StartsWith("#q2:") && HoldsData(below, rows[^1])
                : isFull || (fullest == 2 && IsHeaderOfOneColumn(row, below));
            if (isHeader)
            {
                return index;
            }
        }

        return null;
    }

    private static bool StartsWithId(Row row) => row[row.FirstFilled()] is not ['#', ' ', ..] and var cell && ColumnNames.IsId(cell);

    /// <summary>False for a row that has words where the last row has numbers: that row is the header, and the comment above it only a comment.</summary>
    private static bool HoldsData(Row row, Row last)
    {
        (int numbers, int words) = (0, 0);
        for (int column = 1; column < last.Count; column++)
        {
            if (last[column] is [>= '0' and <= '9', ..])
            {
                numbers++;
                words += row[column] is [char first, ..] and not "NA" && char.IsLetter(first) ? 1 : 0;
            }
        }

        return numbers == 0 || words < numbers;
    }

    /// <summary>R's header over row names and one column is a single cell, as a title is.</summary>
    private static bool IsHeaderOfOneColumn(Row row, Row? below) =>
        row[0].IsEmpty || (row.Count == 1 && !row[0].Contains(' ') && below?.Line == row.Line + 1);
}
