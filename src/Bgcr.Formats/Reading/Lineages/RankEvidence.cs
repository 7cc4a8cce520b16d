namespace Bgcr.Formats.Reading.Lineages;

/// <summary>
/// Where in the lineages the names show a rank. The codes of nomenclature end an order in -ales and a family in -aceae,
/// and a species repeats its genus.
/// </summary>
internal sealed class RankEvidence
{
    /// <summary>A rank has one place only if this share of the names that show it stand there.</summary>
    private const double Agreement = 0.9;

    /// <summary>Fewer of a place's names than this may have an ending by chance.</summary>
    private const double Support = 0.25;

    /// <summary>At most this many, spread evenly over the file.</summary>
    private const int LineagesJudged = 2000;

    /// <summary>The surest first.</summary>
    private static readonly string[] Shown = ["family", "order", "species", "genus", "phylum", "class"];

    public RankEvidence(List<LineagePart[]> lineages, int depth)
    {
        Dictionary<string, int[]> votes = Shown.ToDictionary(rank => rank, _ => new int[depth]);
        int[] named = new int[depth];
        int stride = 1 + (lineages.Count / LineagesJudged);
        for (int index = 0; index < lineages.Count; index += stride)
        {
            LineagePart[] lineage = lineages[index];
            for (int place = 0; place < Math.Min(lineage.Length, depth); place++)
            {
                named[place] += lineage[place].Name.Length > 0 ? 1 : 0;
                if (RankShown(lineage, place) is { } rank && votes.TryGetValue(rank, out int[]? places))
                {
                    places[place]++;
                }
            }
        }

        foreach (string rank in Shown)
        {
            Weigh(rank, votes[rank], named);
        }
    }

    /// <summary>The rank of each place that has one.</summary>
    public SortedList<int, string> Anchors { get; } = [];

    /// <summary>A rank whose names stand at several places, so that no place below it means one rank.</summary>
    public string? Scattered { get; private set; }

    /// <summary>The largest share of an order's or family's names that stand elsewhere than the rest.</summary>
    public double StrayShare { get; private set; }

    private static string? RankShown(LineagePart[] lineage, int place)
    {
        string name = lineage[place].Name;
        string above = place == 0 ? "" : lineage[place - 1].Name;
        bool EndsWith(string ending) => name.EndsWith(ending, StringComparison.Ordinal);
        if (name.Length == 0 || lineage[place].Rank is not null)
        {
            return name.Length == 0 ? null : lineage[place].Rank;
        }

        if (above.Length > 0 && name.StartsWith(above, StringComparison.Ordinal))
        {
            // Databases also fill a gap with the name above, alone or with a word such as "bacterium".
            bool isBinomial = name.AsSpan(above.Length) is [' ' or '_', >= 'a' and <= 'z', ..]
                && RankShown(lineage, place - 1) is null or "genus";
            return isBinomial && place > 1 && !IsFiller(name.AsSpan(above.Length + 1)) ? "species" : null;
        }

        return name switch
        {
            _ when name.AsSpan().ContainsAny(' ', '_') => null,
            _ when EndsWith("aceae") => "family",
            _ when EndsWith("idae") && HasAnimalEndings(lineage) => "family",
            _ when EndsWith("ales") || EndsWith("iformes") => "order",
            _ when EndsWith("ota") && !Lineage.IsDomain(name) => "phylum",
            "Firmicutes" or "Bacteroidetes" or "Proteobacteria" or "Arthropoda" or "Chordata" => "phylum",
            "Clostridia" or "Bacilli" or "Bacteroidia" or "Alphaproteobacteria" or "Gammaproteobacteria" => "class",
            _ => null,
        };
    }

    private static bool IsFiller(ReadOnlySpan<char> word) =>
        word.StartsWith("incertae")
            || word is "bacterium" or "group" or "clade" or "none" or "ph" or "cl" or "or" or "fa" or "ge";

    /// <summary>Animals and viruses end a family in -idae; bacteria, plants and fungi end a subclass so.</summary>
    private static bool HasAnimalEndings(LineagePart[] lineage) =>
        lineage[0].Name == "Viruses"
            || Array.Exists(lineage, part => part.Name is "Metazoa" or "Animalia" or "Arthropoda" or "Chordata");

    private void Weigh(string rank, int[] votes, int[] named)
    {
        int total = votes.Sum();
        int place = Array.IndexOf(votes, votes.Max());
        if (total == 0 || total < Support * named[place])
        {
            return;
        }

        double strays = 1 - ((double)votes[place] / total);
        bool isSure = rank is "family" or "order";
        StrayShare = Math.Max(StrayShare, isSure ? strays : 0);
        int order = RankNames.Order(rank);
        if (strays > 1 - Agreement)
        {
            Scattered ??= isSure ? rank : null;
        }
        else if (Anchors.All(other => Math.Sign(other.Key - place) == Math.Sign(RankNames.Order(other.Value) - order)))
        {
            Anchors[place] = rank;
        }
    }
}
