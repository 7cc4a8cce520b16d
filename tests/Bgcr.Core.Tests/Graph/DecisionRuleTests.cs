using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;

namespace Bgcr.Core.Tests.Graph;

public sealed class DecisionRuleTests
{
    private static readonly double[] Pmaps = [0.3, 0.99, 0.8, 0.01, 0.8, 0.95, 0.6];

    [Fact]
    public void A_q_value_is_the_false_discovery_rate_of_all_nodes_at_least_as_probable() =>
        Assert.All(DecisionRule.QValues(Pmaps), (q, node) => Assert.Equal(Pmaps.Where(pmap => pmap >= Pmaps[node]).Average(pmap => 1 - pmap), q, 1e-15));

    [Theory]
    [InlineData(0.005, 0)]
    [InlineData(0.1, 2)]
    [InlineData(0.12, 4)]
    [InlineData(0.3, 6)]
    public void An_FDR_gives_the_longest_list_that_keeps_it_and_never_splits_a_tie(double fdr, int count)
    {
        Decision decision = Decide(new AnalysisSpec { Fdr = fdr });
        Assert.Equal(count, decision.ReportedCount);
        Assert.True(decision.ExpectedFalseDiscoveries <= fdr * count);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(1)]
    [InlineData(9)]
    public void A_loss_weight_gives_the_list_with_the_least_expected_loss(double weight)
    {
        double least = Enumerable.Range(0, 1 << Pmaps.Length).Min(list => Pmaps.Select((pmap, node) => ((list >> node) & 1) == 1 ? weight * (1 - pmap) : pmap).Sum());

        Decision decision = Decide(new AnalysisSpec { PmapLoss = weight, PjapLoss = weight });

        Assert.Equal(least, (weight * decision.ExpectedFalseDiscoveries) + decision.ExpectedFalseNegatives, 1e-12);
        Assert.Equal(weight * (1 - 0.7) < 0.7, decision.RejectNull);
    }

    [Fact]
    public void Thresholds_are_strict_and_default_to_a_half()
    {
        Assert.Equal((true, 5), (Decide(new AnalysisSpec()).RejectNull, Decide(new AnalysisSpec()).ReportedCount));
        Decision given = Decide(new AnalysisSpec { PjapThreshold = 0.7, PmapThreshold = 0.8 });
        Assert.Equal((false, 2), (given.RejectNull, given.ReportedCount));
    }

    private static Decision Decide(AnalysisSpec spec) => DecisionRule.Of(spec).Decide(0.7, Pmaps, DecisionRule.QValues(Pmaps));
}
