using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Analyses;

/// <summary>A node cut down to the two groups that lie furthest apart there. A dispersion for each of many groups would take too long.</summary>
/// <param name="Node">The packed counts of the two groups' samples.</param>
/// <param name="Design">The earlier of the two is its reference group.</param>
/// <param name="Direction">The sign of the later one's effect, as first fitted.</param>
internal sealed record GroupPair(byte[] Node, Design Design, int Direction)
{
    public static GroupPair Of(byte[] node, Design design, EffectPosterior[] effects)
    {
        NodeCounts all = new(), kept = new();
        all.Unpack(node);
        HashSet<int> present = [.. all.Samples.ToArray().Select(sample => design.Groups[sample])];
        int[] ascending = [.. present.OrderBy(group => group == 0 ? 0 : effects[group - 1].Mean)];
        int lowest = ascending.FirstOrDefault(), highest = ascending.LastOrDefault();

        kept.Reset(all.Length);
        for (int i = 0; i < all.Length; i++)
        {
            int group = design.Groups[all.Samples[i]];
            if (group == lowest || group == highest)
            {
                kept.Add(all.Samples[i], all.Left[i], all.Right[i]);
            }
        }

        int later = Math.Max(lowest, highest);
        Design pair = design with { Groups = Array.ConvertAll(design.Groups, group => group == later ? 1 : 0), GroupCount = 2 };
        return new GroupPair(kept.Pack(), pair, later == highest ? 1 : -1);
    }

    /// <summary>The estimated time to fit both hypotheses.</summary>
    public double Seconds(NodeModel model) => 2 * FitCost.Seconds(Node, model, Design);
}
