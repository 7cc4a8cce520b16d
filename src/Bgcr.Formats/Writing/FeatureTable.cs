using Bgcr.Core.Results;

namespace Bgcr.Formats.Writing;

/// <summary><c>features.tsv</c>: a row for each feature, with the reported nodes above it.</summary>
internal static class FeatureTable
{
    public static void Write(Stream stream, AnalysisResult result)
    {
        using TsvWriter tsv = new(stream);
        tsv.Texts("id", "readCount", "reportedNodes", "sides", "nearestReportedNode", "nearestPmap", "nearestEffect").Texts(result.Ranks).EndRow();

        // Nodes in preorder start at ascending features, so one sweep keeps the reported ancestors, root first.
        List<NodeResult> above = [];
        int nextNode = 0;
        for (int index = 0; index < result.Features.Count; index++)
        {
            while (above is [.., var last] && index >= last.FirstFeature + last.LeftFeatureCount + last.RightFeatureCount)
            {
                above.RemoveAt(above.Count - 1);
            }

            for (; nextNode < result.Nodes.Count && result.Nodes[nextNode].FirstFeature <= index; nextNode++)
            {
                if (result.Nodes[nextNode].Reported)
                {
                    above.Add(result.Nodes[nextNode]);
                }
            }

            WriteRow(tsv, result, index, above);
        }
    }

    private static void WriteRow(TsvWriter tsv, AnalysisResult result, int index, List<NodeResult> above)
    {
        bool IsLeftOf(NodeResult node) => index < node.FirstFeature + node.LeftFeatureCount;

        FeatureSummary feature = result.Features[index];
        NodeResult? nearest = above.LastOrDefault();
        tsv.Text(feature.Id).Number(feature.ReadCount)
            .Text(string.Join(',', above.Select(node => node.Id)))
            .Text(string.Join(',', above.Select(node => IsLeftOf(node) ? "left" : "right")))
            .Text(nearest?.Id).Number(nearest?.Pmap).Number(nearest is null ? null : IsLeftOf(nearest) ? nearest.Effect : -nearest.Effect);
        for (int rank = 0; rank < result.Ranks.Count; rank++)
        {
            tsv.Text(feature.Lineage?.ElementAtOrDefault(rank));
        }

        tsv.EndRow();
    }
}
