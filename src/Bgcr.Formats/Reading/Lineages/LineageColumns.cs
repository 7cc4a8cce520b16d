using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Lineages;

/// <summary>Where a sheet keeps its lineages: in one column, or in a column per rank.</summary>
/// <param name="Columns">The columns, from the top rank down.</param>
/// <param name="Ranks">Their ranks, where there is a column for each.</param>
internal sealed record LineageColumns(int[] Columns, string[]? Ranks)
{
    public static LineageColumns? Among(Sheet sheet, List<int> candidates)
    {
        string[] header = sheet.Header;
        List<int> ranked = candidates.FindAll(column => ColumnNames.RankOf(header[column]) is not null);
        bool HoldsLineages(int column) => 2 * sheet.FirstRows.Count(row => Lineage.IsLineage(row[column])) > sheet.FirstRows.Count;
        bool HoldsSeveralRanks(int column) => sheet.FirstRows.Exists(row => Lineage.Split(row.Text(column)).Length > 1);

        // The first candidate is the id column. Ids that are lineages are read as such only where nothing else is.
        List<int> others = candidates[1..];
        int named = others.FindIndex(column => ColumnNames.IsLineage(header[column]));
        if (ranked.Count > 1 || (named < 0 && ranked is [int only] && only != candidates[0] && !HoldsSeveralRanks(only)))
        {
            ranked = [.. ranked.OrderBy(column => ColumnNames.RankOrder(header[column]))];
            return new LineageColumns([.. ranked], ColumnNames.RanksOf([.. ranked.Select(column => header[column])]));
        }

        int found = named >= 0 ? named : others.FindIndex(HoldsLineages);
        return found < 0 ? null : new LineageColumns([others[found]], null);
    }

    public string[] Read(Row row) => Ranks is null && Columns.Length == 1 ? Lineage.Split(row.Text(Columns[0])) : Array.ConvertAll(Columns, row.Text);
}
