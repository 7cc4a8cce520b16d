using Bgcr.Core.Permutations;
using Bgcr.Core.Studies;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Bgcr.Core.Tests.Permutations;

public sealed class RelabellingTests
{
    [Fact]
    public void Without_covariates_every_arrangement_is_equally_likely()
    {
        Relabelling scheme = RelabellingPlanner.Plan(new Design([], [0, 0, 1, 1], 2), 1);
        AssertFrequencies(scheme, Arrangements(4, 2).ToDictionary(labels => string.Concat(labels), _ => 1.0));
    }

    [Fact]
    public void With_a_propensity_each_arrangement_is_as_likely_as_the_model_says()
    {
        double[] logOdds = [-1, 0.3, 0, 1.2, 2];
        int[] units = [0, 1, 2, 3, 4], groups = [0, 1, 0, 0, 1];
        Propensity propensity = new([.. groups.Select(group => new double[] { group })], [.. logOdds.Select(value => new[] { value })]);
        Relabelling scheme = new(new Design([], groups, 2), units, units, [units], propensity, 1, "", "");
        AssertFrequencies(scheme, Arrangements(5, 2).ToDictionary(labels => string.Concat(labels), labels => Math.Exp(labels.Zip(logOdds, (z, eta) => z * eta).Sum())));
    }

    [Fact]
    public void Subjects_that_keep_one_group_move_whole()
    {
        Relabelling scheme = RelabellingPlanner.Plan(new Design([], [0, 1, 0, 0, 1, 1], 2, Subjects: [0, 1, 0, 0, 2, 2]), 1);
        Assert.Contains("whole subjects", scheme.Scheme, StringComparison.Ordinal);
        AssertFrequencies(scheme, new() { ["010011"] = 1, ["101111"] = 1, ["111100"] = 1 });
    }

    [Fact]
    public void Paired_samples_swap_only_within_their_subject()
    {
        Relabelling scheme = RelabellingPlanner.Plan(new Design([], [0, 1, 0, 1, 1], 2, Subjects: [0, 0, 1, 1, 2]), 1);
        Assert.Contains("within each subject", scheme.Scheme, StringComparison.Ordinal);
        AssertFrequencies(scheme, new() { ["01011"] = 1, ["10011"] = 1, ["01101"] = 1, ["10101"] = 1 });
    }

    [Fact]
    public void A_categorical_confounder_makes_strata()
    {
        Relabelling scheme = RelabellingPlanner.Plan(new Design([new("sex", [[0, 0, 0, 1, 1]])], [0, 0, 1, 1, 0], 2), 1);
        Assert.Contains("same covariates", scheme.Assumption, StringComparison.Ordinal);
        AssertFrequencies(scheme, new() { ["00110"] = 1, ["01010"] = 1, ["10010"] = 1, ["00101"] = 1, ["01001"] = 1, ["10001"] = 1 });
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(false, 4)]
    public void A_numeric_confounder_keeps_its_tie_to_the_labels(bool exposure, int samplesPerSubject)
    {
        const int count = 2000;
        const double slope = 1.2;
        Random random = new(1);
        double[] x = [.. Enumerable.Range(0, count).Select(_ => Normal.Sample(random, 0, 1))];
        double[] labels = [.. x.Select(value => exposure ? Normal.Sample(random, slope * value, 1) : Bernoulli.Sample(random, SpecialFunctions.Logistic(slope * value)))];
        int[]? subjects = samplesPerSubject == 0 ? null : [.. Enumerable.Range(0, count).Select(sample => sample / samplesPerSubject)];
        Design design = new([new("age", [x])], [.. labels.Select(label => exposure ? 0 : (int)label)], exposure ? 1 : 2, exposure ? labels : null, subjects);

        Relabelling scheme = RelabellingPlanner.Plan(design, 1);
        double[] permuted = scheme.Permuted(0).Exposure ?? [.. scheme.Permuted(0).Groups.Select(group => (double)group)];

        // Three standard errors of the estimated slope and of a correlation.
        Assert.Equal(slope, scheme.Propensity!.Predictors[0][0] / x[0], 0.25);
        Assert.Equal(Correlation.Pearson(x, labels), Correlation.Pearson(x, permuted), 0.05);
        Assert.Equal(labels.Order(), permuted.Order());
        Assert.True(labels.Zip(permuted).Count(pair => pair.First != pair.Second) > count / 5);
    }

    [Fact]
    public void A_covariate_that_separates_the_groups_still_gives_a_scheme()
    {
        Design design = new([new("day", [[.. Enumerable.Range(0, 30).Select(day => (day - 14.5) / 8.8)]])], [.. Enumerable.Range(0, 30).Select(day => day / 10)], 3);
        Assert.Equal(design.Groups, RelabellingPlanner.Plan(design, 1).Permuted(0).Groups.Order());
    }

    [Fact]
    public void A_permutation_depends_on_the_seed_and_its_round_alone()
    {
        Design design = new([], [.. Enumerable.Range(0, 40).Select(sample => sample % 2)], 2);
        Relabelling used = RelabellingPlanner.Plan(design, 1);
        used.Permuted(3);

        Assert.Equal(RelabellingPlanner.Plan(design, 1).Permuted(7).Groups, used.Permuted(7).Groups);
        Assert.NotEqual(RelabellingPlanner.Plan(design, 2).Permuted(7).Groups, used.Permuted(7).Groups);
    }

    private static IEnumerable<int[]> Arrangements(int units, int ones) =>
        Enumerable.Range(0, 1 << units).Where(bits => int.PopCount(bits) == ones).Select(bits => Enumerable.Range(0, units).Select(unit => (bits >> unit) & 1).ToArray());

    private static void AssertFrequencies(Relabelling scheme, Dictionary<string, double> weights)
    {
        const int rounds = 6000;
        Dictionary<string, int> seen = Enumerable.Range(0, rounds).CountBy(round => string.Concat(scheme.Permuted(round).Groups)).ToDictionary();
        Assert.Equal(weights.Keys.Order(StringComparer.Ordinal), seen.Keys.Order(StringComparer.Ordinal));
        double chiSquare = weights.Select(weight => (Seen: seen[weight.Key], Expected: rounds * weight.Value / weights.Values.Sum()))
            .Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected);
        Assert.True(ChiSquared.CDF(weights.Count - 1, chiSquare) < 0.999);
    }
}
