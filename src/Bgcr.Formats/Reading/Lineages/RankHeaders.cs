using Bgcr.Core;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Lineages;

/// <summary>
/// Headers that name a rank: alone, or in a set that shares another word, as DADA2's tax.Kingdom and
/// boot.Kingdom do.
/// </summary>
internal static class RankHeaders
{
    /// <summary>The columns of taxa's names with their ranks, from the top down.</summary>
    public static List<(int Column, string Rank)> Find(Sheet sheet, List<int> columns)
    {
        string[] header = sheet.Header;

        // RDP's classifier writes no header, and has the rank's own name in a column after each taxon.
        bool IsHeader(int column) => RankNames.IsHeader(header[column]) && !RepeatsHeader(sheet, column);
        List<(int Column, string Rank)> found = [.. columns.Where(IsHeader).Select(column => (column, header[column]))];
        List<Member[]> named =
            found.Count > 1 ? [] : [.. Sets(header, columns).Where(set => sheet.HoldsWords(set[0].Column))];
        if (named.Count > 1)
        {
            throw sheet.HeaderFault("There is more than one set of columns for the ranks: "
                + $"{Phrases.List(named.Select(set => header[set[0].Column]))}. Keep one set.");
        }

        foreach (Member member in named.SelectMany(set => set))
        {
            // DADA2's addSpecies puts a plain Species beside the set.
            if (!found.Exists(plain => RankNames.OfWord(plain.Rank) == member.Rank))
            {
                found.Add((member.Column, member.Rank));
            }
        }

        return [.. found.OrderBy(one => RankNames.Order(one.Rank))];
    }

    /// <summary>Every column that belongs to a set, whether of names or of confidences.</summary>
    public static HashSet<int> InSets(string[] header) =>
        [.. Sets(header, Enumerable.Range(0, header.Length)).SelectMany(set => set).Select(member => member.Column)];

    private static bool RepeatsHeader(Sheet sheet, int column) =>
        sheet.FirstRows.Count > 0 && sheet.FirstCells(column).All(cell => cell == sheet.Header[column]);

    private static IEnumerable<Member[]> Sets(string[] header, IEnumerable<int> columns) => columns
        .Select(column => MemberAt(column, header[column]))
        .OfType<Member>()
        .GroupBy(member => member.OtherWords, (_, members) => members.ToArray())
        .Where(set => set.DistinctBy(member => member.Rank).Count() > 1);

    private static Member? MemberAt(int column, string name)
    {
        const int LongestName = 40;
        string[] words = name.Length > LongestName || !name.AsSpan().ContainsAny("._ -:") ? [] : ColumnNames.Words(name);
        return words switch
        {
            [_, .., string last] when RankNames.OfWord(last) is { } rank =>
                new Member(column, rank, string.Join(' ', words[..^1])),
            [string first, _, ..] when RankNames.OfWord(first) is { } rank =>
                new Member(column, rank, string.Join(' ', words[1..])),
            _ => null,
        };
    }

    private sealed record Member(int Column, string Rank, string OtherWords);
}
