using Bgcr.Core.Data;

namespace Bgcr.Core.Preparation;

/// <summary>Adds up the features that share a lineage down to one rank.</summary>
internal static class RankAggregation
{
    private const string Unclassified = "Unclassified";

    /// <summary>Features with no lineage at all stay as they are, to be counted as missing from the taxonomy.</summary>
    public static (CountTable Table, Taxonomy Taxonomy) Apply(
        CountTable table, Taxonomy taxonomy, string rank, PreparationLog log, CancellationToken cancellation)
    {
        int depth = 1 + Array.FindIndex(taxonomy.Ranks, name => name.Equals(rank, StringComparison.OrdinalIgnoreCase));
        if (depth == 0)
        {
            throw new InputException(
                $"`rank` names '{rank}', which is not a rank of the taxonomy.{TypedMetadata.Choices(rank, taxonomy.Ranks, "ranks")}", field: "rank");
        }

        SortedDictionary<string, Taxon> byLineage = new(StringComparer.Ordinal);
        List<Taxon> unplaced = [];
        for (int feature = 0; feature < table.FeatureIds.Length; feature++)
        {
            if (!taxonomy.Lineages.TryGetValue(table.FeatureIds[feature], out string[]? lineage))
            {
                unplaced.Add(new Taxon([], [feature]));
                continue;
            }

            lineage = lineage.AsSpan(0, Math.Min(depth, lineage.Length)).TrimEnd("").ToArray();
            string key = string.Join('\n', lineage);
            byLineage.TryAdd(key, new Taxon(lineage, []));
            byLineage[key].Features.Add(feature);
        }

        Taxon[] taxa = [.. byLineage.Values];
        string[] unplacedIds = [.. unplaced.Select(taxon => table.FeatureIds[taxon.Features[0]])];
        string[] ids = Ids(taxa, taxonomy.Ranks[..depth], unplacedIds);
        int unassigned = taxa.Where(taxon => taxon.Lineage.Length < depth).Sum(taxon => taxon.Features.Count);
        string pooled = unassigned == 0
            ? ""
            : $" Those with no {rank}, {Phrases.Number(unassigned)} in all, were pooled by their lowest named taxon, as '{Unclassified} ...'.";
        log.Warn(
            "features-added-up",
            $"{Phrases.Count(taxa.Sum(taxon => taxon.Features.Count), "feature")} were added up by {rank} into {Phrases.Number(taxa.Length)}.{pooled}");
        return (
            Sum(table, [.. taxa, .. unplaced], [.. ids, .. unplacedIds], cancellation),
            new Taxonomy(taxonomy.Ranks[..depth], ids.Zip(taxa).ToDictionary(pair => pair.First, pair => pair.Second.Lineage)));
    }

    /// <summary>The taxon's name, with the taxon above it where the name is used in several lineages, as Clostridium and "uncultured" are.</summary>
    private static string[] Ids(Taxon[] taxa, string[] ranks, string[] taken)
    {
        string[] names = Array.ConvertAll(taxa, taxon => Name(taxon.Lineage, ranks));
        Dictionary<string, int> uses = new(names.CountBy(name => name));
        HashSet<string> used = [.. taken];
        string[] ids = new string[taxa.Length];
        for (int index = 0; index < taxa.Length; index++)
        {
            string? above = taxa[index].Lineage.SkipLast(1).LastOrDefault(name => name != "");
            string stem = ids[index] = uses[names[index]] > 1 && above is not null ? $"{names[index]} ({above})" : names[index];
            for (int copy = 2; !used.Add(ids[index]); copy++)
            {
                ids[index] = $"{stem} {copy}";
            }
        }

        return ids;
    }

    private static string Name(string[] lineage, string[] ranks) => lineage switch
    {
        [] => Unclassified,
        [.., string lowest] when lineage.Length < ranks.Length => $"{Unclassified} {lowest}",
        [.., not "" and string genus, string epithet] when ranks[^1] == "species" && char.IsLower(epithet[0]) => $"{genus} {epithet}",
        _ => lineage[^1],
    };

    private static CountTable Sum(CountTable table, Taxon[] taxa, string[] ids, CancellationToken cancellation)
    {
        List<int> starts = [0], samples = [];
        List<long> counts = [];
        long[] sums = new long[table.SampleIds.Length];
        List<int> holders = [];
        foreach (Taxon taxon in taxa)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int feature in taxon.Features)
            {
                for (int cell = table.FeatureStarts[feature]; cell < table.FeatureStarts[feature + 1]; cell++)
                {
                    if (sums[table.Samples[cell]] == 0)
                    {
                        holders.Add(table.Samples[cell]);
                    }

                    sums[table.Samples[cell]] += table.Counts[cell];
                }
            }

            holders.Sort();
            foreach (int sample in holders)
            {
                samples.Add(sample);
                counts.Add(sums[sample]);
                sums[sample] = 0;
            }

            holders.Clear();
            starts.Add(samples.Count);
        }

        return new CountTable(ids, table.SampleIds, [.. starts], [.. samples], [.. counts]);
    }

    private sealed record Taxon(string[] Lineage, List<int> Features);
}
