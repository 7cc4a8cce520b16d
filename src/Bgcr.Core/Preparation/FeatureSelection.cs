using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;

namespace Bgcr.Core.Preparation;

/// <summary>Chooses the features to analyse, from their reads in the chosen samples.</summary>
internal static class FeatureSelection
{
    /// <summary>By node of the tree, the table's feature at that tip if it is analysed, else -1.</summary>
    public static int[] Choose(FeatureSource source, int[] samples, AnalysisSpec spec, Dataset dataset, PreparationLog log)
    {
        CountTable table = source.Table;
        int[] places = CountTables.Places(samples, table.SampleIds.Length);
        int[] tips = FindTips(source, dataset);
        List<Candidate> features = new(tips.Length);
        for (int feature = 0; feature < tips.Length; feature++)
        {
            (long reads, int holders) = table.Tally(feature, places);
            features.Add(new Candidate(table.FeatureIds[feature], feature, tips[feature], reads, holders));
        }

        void Drop(Predicate<Candidate> leaves, string code, string reason)
        {
            List<Candidate> leaving = features.FindAll(leaves);
            features.RemoveAll(leaves);
            log.Drop(PreparationLog.Features, code, reason, leaving.Select(feature => feature.Id), leaving.Sum(feature => feature.Reads));
        }

        WarnOfUnplaced(features, source.TreeRole, log);
        Drop(feature => feature.Tip < 0, $"not-in-{source.TreeRole}", $"not in the {source.TreeRole}");
        Drop(feature => feature.Reads == 0, "no-reads", "with no reads in the chosen samples");
        if (spec.MinCount is { } minCount)
        {
            Drop(feature => feature.Reads < minCount, "min-count", $"with fewer than {Phrases.Count(minCount, "read")}");
        }

        if (spec.MinPrevalence is { } prevalence)
        {
            Drop(
                feature => (double)feature.Holders / samples.Length < prevalence, "min-prevalence",
                $"found in under {Phrases.Number(100 * prevalence)}% of the samples");
        }

        if (spec.Top is { } top && top < features.Count)
        {
            features.Sort(
                (first, second) => first.Reads != second.Reads ? second.Reads.CompareTo(first.Reads) : string.CompareOrdinal(first.Id, second.Id));
            HashSet<int> kept = [.. features.Take(top).Select(feature => feature.Index)];
            Drop(feature => !kept.Contains(feature.Index), "top", $"outside the top {Phrases.Number(top)}");
        }

        if (features.Count < 2)
        {
            throw new InputException(
                $"A comparison needs at least two features, but {(features.Count == 0 ? "none" : "only one")} is " +
                $"left.{log.Losses(PreparationLog.Features)} " +
                "Loosen the feature filters, or choose a lower `rank` or a fuller table.", dataset.FileName("table"), field: "table");
        }

        int[] featureAt = new int[source.Tree.Parents.Length];
        Array.Fill(featureAt, -1);
        features.ForEach(feature => featureAt[feature.Tip] = feature.Index);
        return featureAt;
    }

    /// <summary>Each feature's tip, or -1.</summary>
    private static int[] FindTips(FeatureSource source, Dataset dataset)
    {
        Phylogeny tree = source.Tree;
        string file = dataset.FileName(source.TreeRole);
        Dictionary<string, int> features = Indexes.Of(source.Table.FeatureIds);
        int[] tips = new int[features.Count];
        Array.Fill(tips, -1);
        for (int node = 0; node < tree.Parents.Length; node++)
        {
            if (tree.IsTip(node) && tree.Labels[node] is { } label && features.TryGetValue(label, out int feature))
            {
                tips[feature] = tips[feature] < 0
                    ? node
                    : throw new InputException($"The tip '{label}' occurs more than once. Give each tip its own name.", file, field: "tree");
            }
        }

        if (Array.TrueForAll(tips, tip => tip < 0))
        {
            IEnumerable<string> labels = tree.Labels.Where((_, node) => tree.IsTip(node)).OfType<string>();
            throw new InputException(
                $"No tip of the tree is a feature of {dataset.FileName("table")}. The tree has {Phrases.List(labels)}; " +
                $"the table has {Phrases.List(source.Table.FeatureIds)}. " +
                "Give the tree that was built for this table, or leave out `tree` and give `taxonomy` to build one from the lineages.",
                file, field: "tree");
        }

        return tips;
    }

    private static void WarnOfUnplaced(List<Candidate> features, string role, PreparationLog log)
    {
        List<Candidate> unplaced = features.FindAll(feature => feature.Tip < 0);
        long reads = unplaced.Sum(feature => feature.Reads);
        if (reads > 0)
        {
            IEnumerable<string> largest = unplaced
                .OrderByDescending(feature => feature.Reads)
                .ThenBy(feature => feature.Id, StringComparer.Ordinal)
                .Select(feature => feature.Id);
            log.Warn(
                $"features-not-in-{role}",
                $"The {role} lacks {Phrases.Count(unplaced.Count, "feature")} of the table, " +
                $"with {Phrases.Percent((double)reads / features.Sum(feature => feature.Reads))} " +
                $"of the chosen samples' reads. Left out, largest first: {Phrases.List(largest, 3)}.");
        }
    }

    private sealed record Candidate(string Id, int Index, int Tip, long Reads, int Holders);
}
