using Bgcr.Core;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Lineages;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>A table whose rows each say their own rank, in a column or by the prefix of a lone name, and may so stack ranks without any lineage.</summary>
internal sealed class RowRanks(Func<Row, string?> rankOf, string? keepRank, InputFile file)
{
    /// <summary>A taxon's reads and the sum of those within it may differ by rounding or estimation.</summary>
    private const double Slack = 0.9;
    private readonly Dictionary<string, double> reads = [];
    private readonly HashSet<string> ranks = [];
    private int keptCount;
    private int skippedCount;

    public bool Cuts => keepRank is not null;

    public static RowRanks? Find(Sheet sheet, TableColumns columns, string? keepRank, InputFile file)
    {
        bool NamesRanks(int column) =>
            ColumnNames.IsRankOfRow(sheet.Header[column]) && sheet.FirstRows.Exists(row => RankNames.OfCell(row[column]) is not null);
        if (columns.Others.FindIndex(NamesRanks) is int found and >= 0)
        {
            return new RowRanks(row => RankNames.OfCell(row[columns.Others[found]]), keepRank, file);
        }

        string[] ids = sheet.FirstCells(columns.Id);
        bool areLoneNames = 2 * ids.Count(id => Lineage.HasPrefix(id)) > ids.Length && Array.TrueForAll(ids, id => Lineage.Split(id).Length == 1);
        return areLoneNames ? new RowRanks(row => LineagePart.Parse(Lineage.Split(row.Text(columns.Id))[^1]).Rank, keepRank, file) : null;
    }

    public bool Keeps(Row row)
    {
        string? rank = rankOf(row);
        ranks.Add(rank ?? "");
        bool isKept = keepRank is null || keepRank.Equals(rank, StringComparison.OrdinalIgnoreCase);
        keptCount += isKept ? 1 : 0;
        skippedCount += isKept ? 0 : 1;
        return isKept;
    }

    public void Count(Row row, long rowReads)
    {
        string rank = rankOf(row) ?? "";
        reads[rank] = reads.GetValueOrDefault(rank) + rowReads;
    }

    public void Finish()
    {
        string[] found = Array.FindAll(RankNames.All, ranks.Contains);
        if (keepRank is not null)
        {
            StackedRanks.ReportCut(keepRank, keptCount, skippedCount, found, file);
            return;
        }

        // Only some domains have kingdoms, and only some species strains.
        string[] full = [.. found.Intersect(RankNames.Usual[1..])];
        if (full.Length > 1 && full.Zip(full.Skip(1)).All(pair => reads[pair.First] >= Slack * reads[pair.Second]))
        {
            throw StackedRanks.Refusal($"its rows of the rank {full[0]} already include those of the rank {full[^1]}", found, file);
        }

        if (full.Length > 1)
        {
            file.Warn("nested-taxa", $"The rows are of several ranks ({Phrases.And(found)}). {StackedRanks.ReadAsRemainders}");
        }
    }
}
