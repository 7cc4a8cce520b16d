using Bgcr.Core.Data;
using Bgcr.Core.Simulation;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Tests.Preparation;
using MathNet.Numerics.Statistics;
using static Bgcr.Core.Specs.SimulationScenario;
using static Bgcr.Core.Tests.Simulation.Simulations;

namespace Bgcr.Core.Tests.Simulation;

public class SimulatedRoundTests
{
    [Theory]
    [InlineData(I, 1)]
    [InlineData(II, 8)]
    [InlineData(III, 3)]
    public void The_null_is_the_real_data_and_the_signal_scales_the_second_group(SimulationScenario scenario, int features)
    {
        AnalysisSpec spec = Of(new() { Scenario = scenario }) with { Top = null };
        CountTable real = spec.Workload().Plan.Counts;
        SimulatedRound round = spec.Round();
        CountTable planted = round.Observe(150).Table;

        Assert.Equal(real.Counts, round.Observe(0).Table.Counts);
        Assert.Equal((60, features), (round.Design.Groups.Sum(), round.Signal.DistinctBy(part => part.Tip).Count()));
        Assert.All(real.FeatureIds, (_, tip) =>
        {
            double factor = 1 + (1.5 * round.Signal.Where(part => part.Tip == tip).Sum(part => part.Weight));
            Assert.All(real.Dense(tip), (count, sample) =>
                Assert.Equal(count * Math.Pow(factor, round.Design.Groups[sample]), planted.Dense(tip)[sample], 0.5001));
        });
    }

    [Fact]
    public void Signals_are_drawn_from_common_features_of_middling_abundance()
    {
        RoundPlan plan = (Of(new()) with { Top = null }).Workload().Plan;
        IEnumerable<int> middle = Enumerable.Range(0, 60).OrderBy(tip => plan.Counts.Dense(tip).Sum()).Skip(6).SkipLast(6);
        Assert.Equal(middle.Where(tip => plan.Counts.Dense(tip).Count(0L) < 30).Order(), plan.Signal.Candidates);
    }

    [Fact]
    public void The_chain_rises_through_three_nested_nodes()
    {
        Study pool = SmallDataset.Of([.. "abcdef".Select(id => $"{id}: 1 1")], "((a,(b,(c,d))),(e,f))", "g: x y").Prepare();
        Assert.Equal([new(3, 0.33), new(1, 0.67), new(0, 1)], SignalPlan.Of(pool, new() { Scenario = III }, new()).Fixed);
    }

    [Fact]
    public void Scenario_IV_unbalances_the_confounder_and_ties_a_feature_to_it()
    {
        AnalysisSpec spec = Of(new() { Scenario = IV, Confounder = "sex", ConfoundedFeature = "ASV02", ConfounderIncrease = 200, GroupSizes = [40, 20] });
        SimulatedRound round = spec.Round();
        CountTable table = round.Observe(0).Table;
        double[] male = round.Design.Terms.Single().Columns.Single();

        Assert.Equal([8, 16, 32, 4], male.Zip(round.Design.Groups).CountBy(cell => cell).OrderBy(cell => cell.Key).Select(cell => cell.Value));
        long[] real = Example.Table.Dense(Array.IndexOf(Example.Table.FeatureIds, "ASV02"));
        Assert.Equal(
            table.SampleIds.Select((id, sample) => real[Array.IndexOf(Example.Table.SampleIds, id)] * (male[sample] == 1 ? 3 : 1)),
            table.Dense(Array.IndexOf(table.FeatureIds, "ASV02")));
    }

    [Fact]
    public void Subjects_are_kept_whole_or_paired()
    {
        int[][] GroupsBySubject(bool paired)
        {
            Design design = (Of(new() { Paired = paired }) with { Subject = "household" }).Round().Design;
            return [.. design.Groups.Zip(design.Subjects!)
                .GroupBy(sample => sample.Second, sample => sample.First)
                .Select(groups => groups.Order().ToArray())];
        }

        Assert.Equal([0, 0, 0, 0, 0, 0, 10, 10, 10, 10, 10, 10], GroupsBySubject(paired: false).Select(groups => groups.Sum()).Order());
        Assert.Equal(Enumerable.Repeat(new[] { 0, 1 }, 12), GroupsBySubject(paired: true));
    }

    [Fact]
    public void Thinning_takes_the_second_group_alone()
    {
        SimulatedRound round = (Of(new() { Thin = 0.15 }) with { Top = null }).Round();
        Assert.Equal(
            Example.Table.SampleTotals().Select((depth, sample) => round.Design.Groups[sample] == 0 ? depth : (long)Math.Round(0.15 * depth)),
            round.Observe(0).Table.SampleTotals());
    }

    [Fact]
    public void Overdispersion_keeps_the_expected_shares_and_adds_the_stated_correlation()
    {
        const int Samples = 20_000;
        Study study = SmallDataset.Of(["a: 1 1", "b: 1 1", "c: 1 1"], "(a,(b,c))", "g: x y").Prepare();
        CountTable table = SmallDataset.Table(new string[3], new string[Samples], (tip, _) => new[] { 300, 100, 600 }[tip]);
        CountChanges.Overdisperse(table, study.Tree, [.. Enumerable.Repeat(1, Samples)], 0.2, new SeededRandom(1, "dispersion"));

        double[] first = [.. table.Dense(0).Select(count => (double)count)], second = [.. table.Dense(1).Select(count => (double)count)];
        Assert.All(table.SampleTotals(), depth => Assert.Equal(1000, depth));
        Assert.Equal(300, first.Mean(), 4 * first.StandardDeviation() / Math.Sqrt(Samples));
        Assert.Equal(100, second.Mean(), 4 * second.StandardDeviation() / Math.Sqrt(Samples));
        Assert.Equal(1, first.Variance() / (1000 * 0.3 * 0.7 * (1 + (999 * 0.2))), 4 * Math.Sqrt(2.0 / Samples));
    }
}
