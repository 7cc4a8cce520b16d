using Bgcr.Core.Results;
using Bgcr.Core.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Bgcr.Core.Tests.Simulation;

public class RoundStatisticsTests
{
    [Fact]
    public void The_AUC_is_the_share_of_ordered_pairs_and_the_area_under_the_curve()
    {
        for (int trial = 0; trial < 100; trial++)
        {
            SeededRandom random = new(1, "auc", trial);
            double[] nulls = [.. Enumerable.Range(0, 30).Select(_ => (double)random.Next(3 + trial))];
            double[] signals = [.. nulls.Select(score => score + random.Next(-2, 6))];
            double pairs = nulls.SelectMany(low => signals.Select(high => (1 + Math.Sign(high - low)) / 2.0)).Average();
            Assert.Equal(pairs, RoundStatistics.AucParts(nulls, signals).Average(), 1e-12);

            List<(double FalseAlarms, double Power)> curve = RoundStatistics.Roc(nulls, signals);
            Assert.Equal([(0, 0), (1, 1)], [curve[0], curve[^1]]);
            Assert.Equal(pairs, curve.Zip(curve.Skip(1), (from, to) => (to.FalseAlarms - from.FalseAlarms) * (from.Power + to.Power) / 2).Sum(), 1e-12);
        }
    }

    [Fact]
    public void The_standard_error_is_the_spread_of_the_AUC_when_rounds_share_their_noise()
    {
        const int Studies = 1000;
        SeededRandom random = new(1, "auc error");
        Estimate[] aucs = [.. Enumerable.Range(0, Studies).Select(_ =>
        {
            double[] nulls = [.. Normal.Samples(random, 0, 1).Take(200)];
            return RoundStatistics.Mean(RoundStatistics.AucParts(nulls, [.. nulls.Select(score => score + Normal.Sample(random, 1, 0.5))]));
        })];
        Assert.Equal(1, aucs.Average(auc => auc.StandardError) / aucs.Select(auc => auc.Value).StandardDeviation(), 3 / Math.Sqrt(2 * Studies));
    }

    [Fact]
    public void Calibrated_power_lets_at_most_5_percent_of_the_nulls_pass()
    {
        double[] nulls = [.. Enumerable.Range(1, 40).Select(score => (double)score)];
        Assert.Equal(0.05, RoundStatistics.CalibratedPower(nulls, nulls));
        Assert.Equal(0.5, RoundStatistics.CalibratedPower(nulls, [38, 38.5]));
    }

    [Fact]
    public void A_histogram_holds_both_ends()
    {
        int[] counts = RoundStatistics.Histogram([0, 0.29, 3, 6], 6);
        Assert.Equal((2, 1, 1, 4), (counts[0], counts[10], counts[19], counts.Sum()));
    }
}
