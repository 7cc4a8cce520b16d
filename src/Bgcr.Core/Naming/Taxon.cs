using Bgcr.Core.Results;

namespace Bgcr.Core.Naming;

/// <summary>A taxon among the tips of a tree, which can say how many of its reads lie in any run of tips.</summary>
internal sealed class Taxon
{
    private readonly Dictionary<string, Taxon> children = new(StringComparer.Ordinal);
    private readonly List<int> tips = [];
    private readonly List<double> weightBefore = [0];

    private Taxon(string? name) => Name = name;

    /// <summary>Null for a rank that is unassigned, and for the root.</summary>
    public string? Name { get; }

    public int TipCount => tips.Count;

    /// <summary>Each feature's taxa from the top down, after a root that holds every feature.</summary>
    public static Taxon[][] Lineages(IReadOnlyList<FeatureSummary> features, IReadOnlyList<string> ranks)
    {
        Taxon root = new(null);
        var lineages = new Taxon[features.Count][];
        for (int tip = 0; tip < lineages.Length; tip++)
        {
            IReadOnlyList<string> names = features[tip].Lineage ?? [];
            var lineage = lineages[tip] = new Taxon[names.Count + 1];
            lineage[0] = root;
            for (int rank = 0; rank < names.Count; rank++)
            {
                if (!lineage[rank].children.TryGetValue(names[rank], out Taxon? child))
                {
                    child = lineage[rank].children[names[rank]] = new Taxon(DisplayName(names, rank, ranks));
                }

                lineage[rank + 1] = child;
            }

            foreach (Taxon taxon in lineage)
            {
                taxon.tips.Add(tip);
                taxon.weightBefore.Add(taxon.weightBefore[^1] + Weight(features[tip]));
            }
        }

        return lineages;
    }

    /// <summary>A feature's reads; one that thinning left empty still counts for something.</summary>
    public static double Weight(FeatureSummary feature) => Math.Max(1, feature.ReadCount);

    public double WeightIn(int firstTip, int endTip) => weightBefore[CountBefore(endTip)] - weightBefore[CountBefore(firstTip)];

    private static string? DisplayName(IReadOnlyList<string> names, int rank, IReadOnlyList<string> ranks) =>
        TaxonNames.At(names, rank, ranks) is { } name ? ShortIds.Clip(name, 44) : null;

    private int CountBefore(int tip)
    {
        int found = tips.BinarySearch(tip);
        return found < 0 ? ~found : found;
    }
}
