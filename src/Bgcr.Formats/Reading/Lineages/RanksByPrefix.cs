namespace Bgcr.Formats.Reading.Lineages;

/// <summary>Lays out lineages in which every name says its own rank.</summary>
internal sealed class RanksByPrefix
{
    private readonly Dictionary<string, int> places;
    private readonly bool hasTwoKingdoms;

    private RanksByPrefix(HashSet<string> used, bool hasBothTops, bool hasTwoKingdoms)
    {
        this.hasTwoKingdoms = hasTwoKingdoms;

        // Databases call the top rank by either name.
        bool kingdomIsDomain = used.Contains("domain") && !hasBothTops;
        Ranks = Array.FindAll(RankNames.All, rank => used.Contains(rank) && !(kingdomIsDomain && rank == "kingdom"));
        places = used.ToDictionary(rank => rank, rank => Math.Max(Array.IndexOf(Ranks, rank), 0));
    }

    public string[] Ranks { get; }

    /// <summary>Null unless every name has a rank, and the ranks descend.</summary>
    public static RanksByPrefix? Of(List<LineagePart[]> lineages)
    {
        // KrakenTools writes k__ for both the domain and the kingdom.
        bool hasTwoKingdoms = lineages.Exists(lineage => lineage is [{ Rank: "kingdom" }, { Rank: "kingdom" }, ..]);
        bool hasBothTops = false;
        HashSet<string> used = [];
        foreach (LineagePart[] lineage in lineages)
        {
            int above = -1;
            for (int step = 0; step < lineage.Length; step++)
            {
                string? rank = RankOf(lineage, step, hasTwoKingdoms);
                int order = Array.IndexOf(RankNames.All, rank);
                if (rank is not null && order > above)
                {
                    hasBothTops |= above == 0 && rank == "kingdom";
                    above = order;
                    used.Add(rank);
                }
                else if (lineage[step].Name.Length > 0)
                {
                    return null;
                }
            }
        }

        return new RanksByPrefix(used, hasBothTops, hasTwoKingdoms);
    }

    public int PlaceOf(LineagePart[] lineage, int step) => places[RankOf(lineage, step, hasTwoKingdoms)!];

    private static string? RankOf(LineagePart[] lineage, int step, bool hasTwoKingdoms) =>
        hasTwoKingdoms && step == 0 && lineage[0].Rank == "kingdom" ? "domain" : lineage[step].Rank;
}
