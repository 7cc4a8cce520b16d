using Bgcr.Core.Numerics;
using MathNet.Numerics.Statistics;

namespace Bgcr.Core.Tests.Numerics;

public sealed class OrderStatisticsTests
{
    public static TheoryData<int, int> Shapes => new() { { 1, 5 }, { 2, 5 }, { 7, 1 }, { 40, 2 }, { 101, 10 }, { 300, int.MaxValue } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_rank_is_put_where_sorting_puts_it(int length, int distinct)
    {
        double[] values = Values(length, distinct), sorted = [.. values.Order()];
        for (int rank = 0; rank < length; rank++)
        {
            double[] reordered = [.. values];

            Assert.Equal(sorted[rank], OrderStatistics.Select(reordered, rank));
            Assert.Equal(sorted[..rank], reordered[..rank].Order());
            Assert.Equal(sorted[rank], reordered[rank]);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Quantiles_are_those_of_Math_NET(int length, int distinct)
    {
        double[] values = Values(length, distinct), probabilities = [0, 0.05, 0.25, 0.5, 0.51, 0.95, 1], quantiles = new double[probabilities.Length];

        OrderStatistics.Quantiles([.. values], probabilities, quantiles);

        Assert.Equal(probabilities.Select(probability => values.QuantileCustom(probability, QuantileDefinition.R7)), quantiles);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_search_counts_the_values_below(int length, int distinct)
    {
        double[] sorted = [.. Values(length, distinct).Order()];

        Assert.All([double.NegativeInfinity, .. sorted, .. sorted.Select(Math.BitIncrement)], value =>
            Assert.Equal(sorted.Count(other => other < value), Sorted.CountBelow(sorted, value)));
    }

    private static double[] Values(int length, int distinct)
    {
        SeededRandom random = new(1, "order statistics");
        return [.. Enumerable.Range(0, length).Select(_ => (random.Next(distinct) - 1) / 7.0)];
    }
}
