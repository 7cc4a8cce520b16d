using Bgcr.Core.Fitting.Integration;

namespace Bgcr.Core.Tests.Fitting.Integration;

public sealed class ScaleIntegralTests
{
    private static readonly ScalePrior Prior = ScalePrior.LogUniform(0.1, 10_000);

    private static readonly Dictionary<string, Func<double, double>> Shapes = new()
    {
        ["flat"] = _ => -3,
        ["spike"] = s => -Math.Pow((s - 3.21) / 0.004, 2) / 2,
        ["skewed spike"] = s => 4000 * (s - 1 - Math.Exp(s - 1)),
        ["spike between the first two scan points"] = s => -Math.Pow((s + 1.15) / 0.02, 2) / 2,
        ["spike cut by the end"] = s => -Math.Pow((s - 9.19) / 0.03, 2) / 2,
        ["piled at the start"] = s => -3000 * s,
        ["piled at the end"] = s => 40 * s,
        ["plateau"] = s => -30 * Math.Log(1 + Math.Exp(2 - s)),
        ["peak on a plateau"] = s => Math.Log(Math.Exp(-Math.Pow(s / 0.5, 2) / 2) + 1e-3),
        ["two peaks with a deep valley"] = s => Quadrature.LogSum([-Math.Pow((s + 0.4) / 0.1, 2) / 2, 1 - (Math.Pow((s - 7.7) / 0.2, 2) / 2)]),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void The_integral_and_a_mean_under_it_match_a_fine_fixed_rule(string name)
    {
        (double X, double LogWeight)[] rule = FineRule();
        double expected = rule.LogIntegral(Shapes[name]);

        Evidence evidence = Integrate(Shapes[name]);

        Assert.True(evidence.Converged);
        Assert.Equal(expected, evidence.LogValue, 2e-4);
        double mean = rule.Sum(point => point.X * Math.Exp(point.LogWeight + Shapes[name](point.X) - expected));
        Assert.Equal(mean, evidence.Components.Sum(component => component.Weight * component.Means[0]), 2e-3);
    }

    [Fact]
    public void A_jump_is_narrowed_down()
    {
        static double Jump(double s) => (-s * s / 2) + (s > 0.37 ? 2 : 0);
        Assert.Equal(FineRule().LogIntegral(Jump), Integrate(Jump).LogValue, 0.01);
    }

    [Fact]
    public void An_integrand_that_never_settles_is_flagged() => Assert.False(Integrate(s => 3 * Math.Sin(1e5 * s)).Converged);

    [Theory]
    [InlineData(0, false)]
    [InlineData(9, true)]
    public void A_failed_fit_is_flagged_where_it_carries_weight(double failsAbove, bool converged) =>
        Assert.Equal(converged, ScaleIntegral.Of((s, start, _) => new Evidence(-s * s, start, s <= failsAbove, []), Prior, [0]).Converged);

    [Fact]
    public void A_grid_is_the_plain_mean_of_equally_spaced_points()
    {
        Evidence evidence = ScaleIntegral.Of((s, start, _) => new Evidence(s, start, true, []), Prior with { GridPoints = 6 }, [0]);
        Assert.Equal(11_111.1 / 6, Math.Exp(evidence.LogValue), 1e-9);
    }

    private static Evidence Integrate(Func<double, double> shape) =>
        ScaleIntegral.Of((s, start, _) => new Evidence(shape(s), start, true, [new EffectComponent(1, [s], [1])]), Prior, [0]);

    private static (double X, double LogWeight)[] FineRule()
    {
        const int pieces = 10_000;
        double width = (Prior.Upper - Prior.Lower) / pieces;
        (double X, double LogWeight)[] piece = Quadrature.Uniform(Prior.Lower, Prior.Lower + width, 8);
        return [.. Enumerable.Range(0, pieces).SelectMany(i => piece.Select(point => (point.X + (i * width), point.LogWeight - Math.Log(pieces))))];
    }
}
