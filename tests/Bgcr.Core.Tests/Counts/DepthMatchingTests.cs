using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Tests.Preparation;
using static Bgcr.Core.Tests.Preparation.SmallDataset;

namespace Bgcr.Core.Tests.Counts;

public class DepthMatchingTests
{
    private static readonly AnalysisSpec Matched = ByGroup with { MatchDepth = true };

    private static readonly Dataset Data = Of(
        ["a: 500 900 100 40 30 10", "b: 299 600 200 40 120 20", "rare: 1 0 0 0 0 0", "stray: 200 1500 200 20 50 20"], "((a,rare),b)", "g: x x x y y y",
        "dose: 4 6 5 2 3 1");

    [Fact]
    public void Each_sample_goes_to_the_least_depth_at_its_quantile()
    {
        Assert.Equal([30, 10, 40, 10, 30, 40], DepthMatching.Targets([200, 10, 300, 20, 30, 40], [0, 0, 0, 1, 1, 1]));
        Assert.Equal([2, 6, 1, 2, 3, 4, 5, 6, 7], DepthMatching.Targets([100, 200, 1, 2, 3, 4, 5, 6, 7], [0, 0, 1, 1, 1, 1, 1, 1, 1]));
        Assert.Equal([5, 5, 5], DepthMatching.Targets([9, 5, 7], [0, 1, 2]));
    }

    [Fact]
    public void Matches_the_depths_in_the_whole_table_and_keeps_the_tree()
    {
        Study plain = Data.Prepare(), matched = Data.Prepare(Matched);
        Assert.Equal((10, 1), (plain.DepthRatio, matched.DepthRatio));
        Assert.Equal([100, 200, 50, 100, 200, 50], matched.Description.Samples.Select(sample => sample.Depth));
        Assert.Equal(plain.Tree.Nodes, matched.Tree.Nodes);
        Assert.Equal(plain.Counts.Dense(0)[3..], matched.Counts.Dense(0)[3..]);
        Assert.InRange(matched.Counts.SampleTotals()[1], 70, 130);
        Assert.DoesNotContain(0, matched.Counts.Counts);
        Assert.Contains("4,150 reads", matched.Warning("depth-matched"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_draw_follows_the_seed_and_not_the_order_of_the_table()
    {
        CountTable table = Data.Table;
        Dataset reversed = Data with
        {
            Table = Table([.. table.FeatureIds.Reverse()], [.. table.SampleIds.Reverse()], (feature, sample) => table.Dense(3 - feature)[5 - sample]),
        };
        Assert.Equal(Data.Prepare(Matched).Counts.Counts, reversed.Prepare(Matched).Counts.Counts);
        Assert.NotEqual(Data.Prepare(Matched).Counts.Counts, Data.Prepare(Matched with { Seed = 2 }).Counts.Counts);
    }

    [Fact]
    public void An_exposure_is_matched_by_thirds()
    {
        AnalysisSpec spec = new() { Exposure = "dose" };
        Assert.Contains("`matchDepth`", Data.Prepare(spec).Warning("depth-follows-exposure"), StringComparison.Ordinal);
        Assert.Equal([100, 100, 50, 100, 50, 50], Data.Prepare(spec with { MatchDepth = true }).Description.Samples.Select(sample => sample.Depth));
        Assert.Equal([0, 0, 0, 2, 2, 2], DepthMatching.Strata([1, 1, 1, 5, 5, 5]));
    }
}
