using Bgcr.Core.Counts;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Bgcr.Core.Tests.Counts;

public class RandomCountsTests
{
    private const int Draws = 20_000;

    [Theory]
    [InlineData(10, 0.3)]
    [InlineData(48, 0.5)]
    [InlineData(50, 0.5)]
    [InlineData(1000, 0.93)]
    [InlineData(5000, 0.2)]
    public void Binomial_draws_follow_the_law(int trials, double chance)
    {
        SeededRandom random = new(1, "binomial");
        AssertFits(() => RandomCounts.Binomial(trials, chance, random), value => Binomial.PMF(chance, trials, (int)value), trials);
    }

    [Theory]
    [InlineData(3, 4, 5, 6)]
    [InlineData(1, 20, 2, 22)]
    [InlineData(60, 90, 400, 200)]
    public void Thinning_follows_the_multivariate_hypergeometric_law(int first, int second, int third, int kept)
    {
        SeededRandom random = new(1, "thin");
        long Draw()
        {
            long[] counts = [first, second, third];
            RandomCounts.Thin(counts, kept, random);
            Assert.Equal(kept, counts.Sum());
            return (counts[0] * (second + 1)) + counts[1];
        }

        double Mass(long pair)
        {
            (int a, int b) = Math.DivRem((int)pair, second + 1);
            return Math.Exp(
                SpecialFunctions.BinomialLn(first, a) + SpecialFunctions.BinomialLn(second, b) + SpecialFunctions.BinomialLn(third, kept - a - b)
                - SpecialFunctions.BinomialLn(first + second + third, kept));
        }

        AssertFits(Draw, Mass, ((first + 1) * (second + 1)) - 1);
    }

    [Fact]
    public void Thinning_trillions_has_the_right_mean_and_variance()
    {
        const long Kept = 4_000_000_000_000;
        SeededRandom random = new(1, "trillions");
        double sd = Math.Sqrt(Kept * 0.3 * 0.7 * 0.6);
        double[] scores = new double[Draws];
        for (int draw = 0; draw < Draws; draw++)
        {
            long[] counts = [3_000_000_000_000, 6_999_999_999_998, 2];
            RandomCounts.Thin(counts, Kept, random);
            scores[draw] = (counts[0] - (0.3 * Kept)) / sd;
        }

        Assert.InRange(scores.Mean() * Math.Sqrt(Draws), -4, 4);
        Assert.InRange((scores.Variance() - 1) * Math.Sqrt(Draws / 2.0), -4, 4);
    }

    /// <summary>Pearson's test, with the rare values pooled.</summary>
    private static void AssertFits(Func<long> draw, Func<long, double> mass, int largest)
    {
        int[] seen = new int[largest + 1];
        for (int index = 0; index < Draws; index++)
        {
            seen[draw()]++;
        }

        double[] terms = [.. Enumerable.Range(0, largest + 1)
            .GroupBy(value => Draws * mass(value) < 10 ? -1 : value)
            .Select(values => (Seen: values.Sum(value => seen[value]), Expected: values.Sum(value => Draws * mass(value))))
            .Where(cell => cell.Seen > 0 || cell.Expected > 0)
            .Select(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected)];
        Assert.InRange(ChiSquared.CDF(terms.Length - 1, terms.Sum()), 0, 0.999);
    }
}
