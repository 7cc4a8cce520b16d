using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Reading.Lineages;

/// <summary>Cleans lineages and names their ranks: by the file's headers, else by prefixes such as g__, else by position.</summary>
internal sealed class TaxonomyBuilder(InputFile file, string[]? ranks = null)
{
    private const string RankLetters = "dkpcofgst";
    private static readonly string[] RankNames = ["domain", "kingdom", "phylum", "class", "order", "family", "genus", "species", "strain"];
    private readonly Dictionary<string, Part> partsByText = [];
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Id, Part[] Parts)> features = [];

    /// <summary>The taxonomy of a table whose feature ids are themselves lineages; null if they are not.</summary>
    public static Taxonomy? FromIds(string[] featureIds, InputFile file)
    {
        // A bar alone also occurs in accessions, such as gi|123|ref.
        if (2 * featureIds.Count(id => Lineage.HasPrefix(id) || (id.Contains(';') && !id.Contains('='))) <= featureIds.Length)
        {
            return null;
        }

        TaxonomyBuilder builder = new(file);
        Array.ForEach(featureIds, id => builder.Add(id, Lineage.Split(id)));
        return builder.Build();
    }

    public void Add(string id, ReadOnlySpan<string> names)
    {
        file.CheckLimit(names.Length, InputLimits.Ranks, "ranks in a lineage");
        names = ranks is null && names is ["Root" or "root" or "r__Root", _, ..] ? names[1..] : names;
        Part[] parts = new Part[names.Length];
        for (int rank = 0; rank < parts.Length; rank++)
        {
            if (!partsByText.TryGetValue(names[rank], out Part? part))
            {
                (string name, char? letter) = Lineage.Parse(names[rank]);
                NoteSpelling(name, rank);
                partsByText[names[rank]] = part = new Part(name, letter is char known ? RankLetters.IndexOf(known) : -1);
            }

            parts[rank] = part;
        }

        features.Add((id, parts));
    }

    /// <summary>Null if no feature has a name at any rank.</summary>
    public Taxonomy? Build()
    {
        if (features.Count == 0 || partsByText.Values.All(part => part.Name.Length == 0))
        {
            return null;
        }

        int[]? placeOfRank = ranks is null ? PlacesByPrefix() : null;
        Dictionary<string, string[]> lineages = new(features.Count);
        string[] names = new string[InputLimits.Ranks];
        foreach ((string id, Part[] parts) in features)
        {
            int depth = 0;
            for (int index = 0; index < parts.Length; index++)
            {
                if (parts[index].Name.Length > 0)
                {
                    int place = placeOfRank is null ? index : placeOfRank[parts[index].Rank];
                    names.AsSpan(depth..place).Fill("");
                    names[place] = parts[index].Name;
                    depth = place + 1;
                }
            }

            lineages[id] = names[..depth];
        }

        return new Taxonomy(ranks ?? (placeOfRank is null ? RanksByPosition([.. lineages.Values]) : RanksAt(placeOfRank)), lineages);
    }

    /// <summary>Kingdom to species, unless most lineages are so long, as NCBI's are, that places cannot mean those ranks.</summary>
    private static string[] RanksByPosition(List<string[]> lineages)
    {
        int named = 2 * lineages.Count(lineage => lineage.Length > RankNames.Length - 1) > lineages.Count ? 0 : Array.IndexOf(RankNames, "species");
        return [.. Enumerable.Range(1, lineages.Max(lineage => lineage.Length)).Select(rank => rank <= named ? RankNames[rank] : $"rank{rank}")];
    }

    private static string[] RanksAt(int[] placeOfRank) =>
        [.. Enumerable.Range(0, RankNames.Length).Where(rank => placeOfRank[rank] >= 0).DistinctBy(rank => placeOfRank[rank]).Select(rank => RankNames[rank])];

    /// <summary>A slip of the keyboard makes a second taxon, and so another tree. It may be meant, so it is only pointed out.</summary>
    private void NoteSpelling(string name, int rank)
    {
        const string Code = "taxa-alike";

        // By rank, because the genus Alcaligenes and the species alcaligenes are both right.
        string key = $"{rank} {name.TrimEnd('.')}";
        if (!spellings.TryAdd(key, name) && spellings[key] != name && !file.Warnings.Exists(warning => warning.Code == Code))
        {
            file.Warn(Code, $"{Phrases.Quote(spellings[key])} and {Phrases.Quote(name)} were kept as different taxa. If they are one, spell them alike.");
        }
    }

    /// <summary>Each prefixed rank's place in a lineage, -1 if unused; null unless every name has a prefix and they descend.</summary>
    private int[]? PlacesByPrefix()
    {
        bool[] isUsed = new bool[RankNames.Length];
        bool hasDomainAndKingdom = false;
        foreach ((_, Part[] parts) in features)
        {
            int above = -1;
            foreach (Part part in parts)
            {
                if (part.Rank > above)
                {
                    hasDomainAndKingdom |= above == 0 && part.Rank == 1;
                    isUsed[above = part.Rank] = true;
                }
                else if (part.Name.Length > 0)
                {
                    return null;
                }
            }
        }

        // Databases call the top rank by either name.
        int[] places = new int[isUsed.Length];
        int next = 0;
        for (int rank = 0; rank < places.Length; rank++)
        {
            places[rank] = !isUsed[rank] ? -1 : rank == 1 && isUsed[0] && !hasDomainAndKingdom ? 0 : next++;
        }

        return places;
    }

    private sealed record Part(string Name, int Rank);
}
