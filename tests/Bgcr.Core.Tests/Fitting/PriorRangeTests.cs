using Bgcr.Core.Fitting;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Tests.Fitting;

/// <summary>Every prior that a spec accepts ends with finite numbers, on ordinary nodes and on degenerate ones.</summary>
public sealed class PriorRangeTests
{
    private static readonly SampleNode[] Nodes =
    [
        SampleNode.Draw(1, 14, covariates: 1),
        SampleNode.Draw(2, 12, nu: 1e5, effect: 9, depth: 100_000),
        SampleNode.Draw(3, 12, nu: 0.5, depth: 3, subjects: 6, subjectSd: 3),
        SampleNode.Alternating([0, 10_000_000_000_000, 0, 1], [10_000_000_000_000, 0, 7, 0]),
        SampleNode.Alternating([5_000_000_000_000, 5_000_000_000_000], [5_000_000_000_000, 5_000_000_000_000]),
        SampleNode.Alternating([0, 0], [0, 1]),
        new([900, 20, 0, 0], [800, 5, 0, 0], new Design([new DesignTerm("as the group here", [[0, 1, 1, 0]])], [0, 1, 0, 1], 2)),
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_fit_ends_with_finite_numbers(int seed)
    {
        Random random = new(seed);
        for (int round = 0; round < 6; round++)
        {
            NodeModel model = Draw(random);
            foreach (SampleNode node in Nodes)
            {
                // Three scales over 36 decades take a second.
                AssertFinite(node, model with { GroupDispersion = model.GroupDispersion && node.Design.Subjects is null });
            }
        }
    }

    [Theory]
    [InlineData(ModelLimits.SmallestNu)]
    [InlineData(999_999)]
    public void The_narrowest_range_of_nu_gives_the_fit_at_that_nu(double nu)
    {
        NodeFit wider = Nodes[0].Fit(SampleNode.Defaults with { NuMin = nu, NuMax = nu * (1 + 1e-6) });
        NodeFit fit = Nodes[0].Fit(SampleNode.Defaults with { NuMin = nu, NuMax = Math.BitIncrement(nu) });
        Assert.Equal(wider.LogBayesFactor, fit.LogBayesFactor, NodeFitterTests.NumericalError);
    }

    private static void AssertFinite(SampleNode node, NodeModel model)
    {
        NodeFit fit = node.Fit(model);
        EffectPosterior effect = fit.Effects[0];
        double[] numbers = [fit.LogM0, fit.LogBayesFactor, effect.Mean, effect.Sd, effect.Lower, effect.Upper];
        Assert.True(Array.TrueForAll(numbers, double.IsFinite), $"{model} gave {fit} and {effect}.");
        Assert.True(effect.Lower < effect.Upper, $"{model} gave {effect}.");
    }

    private static NodeModel Draw(Random random)
    {
        double first = Between(random, ModelLimits.SmallestNu, ModelLimits.LargestNu / 2);
        double second = Between(random, 2 * ModelLimits.SmallestNu, ModelLimits.LargestNu);
        NodeModel model = SampleNode.Defaults with { BetaSd = Between(random, 0.001, 1000), GroupDispersion = random.Next(4) == 0 };
        model = random.Next(4) == 0
            ? model with { GammaPrior = GammaPrior.LocalInformation }
            : model with { GammaSd = Between(random, 0.001, 1000) };
        if (random.Next(3) == 0)
        {
            // A larger mean is refused before any fit.
            double shape = Between(random, 0.5, 1e6);
            return model with { NuShape = shape, NuRate = Between(random, (shape + 30) * 2e-6, 1e6) };
        }

        int? grid = random.Next(3) == 0 ? (int)Between(random, 2, 1000) : null;
        return model with { NuMin = Math.Min(first, second), NuMax = Math.Max(first, second), NuGrid = grid };
    }

    /// <summary>An end of the range in half of the draws, and log-uniform in the others.</summary>
    private static double Between(Random random, double least, double most) => random.Next(4) switch
    {
        0 => least,
        1 => most,
        _ => least * Math.Pow(most / least, random.NextDouble()),
    };
}
