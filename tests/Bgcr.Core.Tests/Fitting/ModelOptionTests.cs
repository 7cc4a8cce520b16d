using Bgcr.Core.Fitting;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static Bgcr.Core.Tests.Fitting.NodeFitterTests;

namespace Bgcr.Core.Tests.Fitting;

/// <summary>Each option against an independent calculation, and against the basic model where it reduces to it.</summary>
public sealed class ModelOptionTests
{
    private static readonly (double X, double LogWeight)[] Nus = Quadrature.LogUniform(0.1, 1e4, 96);
    private static readonly SampleNode Node = SampleNode.Draw(1, 30, covariates: 1);

    [Fact]
    public void Another_range_for_nu()
    {
        NodeFit fit = Node.Fit(SampleNode.Defaults with { NuMin = 6, NuMax = 20 });
        AssertEvidence(fit, alternative => Quadrature.LogUniform(6, 20, 32).LogIntegral(new DenseLaplace(Node, alternative).LogEvidence));
    }

    [Theory]
    [InlineData(0.5, 0.01)]
    [InlineData(2, 0.1)]
    [InlineData(400, 10)]
    public void A_Gamma_prior_on_nu(double shape, double rate)
    {
        NodeFit fit = Node.Fit(SampleNode.Defaults with { NuShape = shape, NuRate = rate });
        AssertEvidence(fit, alternative =>
        {
            DenseLaplace reference = new(Node, alternative);
            return Quadrature.Uniform(0, 80, 256).LogIntegral(nu => reference.LogEvidence(nu) + Gamma.PDFLn(shape, rate, nu) + Math.Log(80));
        });
    }

    [Fact]
    public void A_Gamma_prior_beyond_the_accurate_range_is_refused() =>
        Assert.Equal("nuRate", Assert.Throws<InputException>(() => Node.Fit(SampleNode.Defaults with { NuShape = 1, NuRate = 1e-7 })).Field);

    [Fact]
    public void The_local_information_prior_has_n_over_the_information_as_its_variance()
    {
        DenseLaplace reference = new(Node, alternative: true);
        double AtFixedPoint(double nu)
        {
            (double variance, double logEvidence) = (10, 0);
            for (int update = 0; update < 8; update++)
            {
                logEvidence = reference.LogEvidence(_ => nu, reference.Prior(variance));
                variance = Node.Length / reference.Information[2, 2];
            }

            return logEvidence;
        }

        NodeFit fit = Node.Fit(SampleNode.Defaults with { GammaPrior = GammaPrior.LocalInformation });

        Assert.Equal(Node.Fit().LogM0, fit.LogM0);
        Assert.Equal(Nus.LogIntegral(AtFixedPoint), fit.LogM0 + fit.LogBayesFactor, NumericalError);
    }

    [Theory]
    [InlineData(new long[] { 5, 0, 9, 0, 1, 0 }, new long[] { 7, 30, 3, 12, 8, 40 })]
    [InlineData(new long[] { 5, 0, 9, 0, 1, 0 }, new long[] { 7, 0, 3, 0, 8, 0 })]
    public void The_local_information_prior_stays_proper_without_information(long[] left, long[] right)
    {
        NodeFit fit = SampleNode.Alternating(left, right).Fit(SampleNode.Defaults with { GammaPrior = GammaPrior.LocalInformation });
        Assert.True(fit.Converged);
        Assert.InRange(fit.LogBayesFactor, -1e-6, 10);
    }

    [Fact]
    public void A_dispersion_for_each_group()
    {
        SampleNode node = SampleNode.Draw(2, 14, nu: 20, depth: 30);
        (double X, double LogWeight)[] nus = Quadrature.LogUniform(0.1, 1e4, 40);
        AssertEvidence(node.Fit(SampleNode.Defaults with { GroupDispersion = true }), alternative =>
        {
            DenseLaplace reference = new(node, alternative);
            return nus.LogIntegral(first => nus.LogIntegral(second => reference.LogEvidence(i => i % 2 == 0 ? first : second, reference.Prior())));
        });
    }

    [Fact]
    public void A_dispersion_for_each_group_at_a_node_large_enough_for_the_widest_tolerance()
    {
        SampleNode node = SampleNode.Draw(6, 130, nu: 8, depth: 40);
        (double X, double LogWeight)[] nus = Quadrature.LogUniform(2.5, 25, 14);
        double LogEvidence(bool alternative)
        {
            DenseLaplace reference = new(node, alternative);
            return nus.LogIntegral(first => nus.LogIntegral(second => reference.LogEvidence(i => i % 2 == 0 ? first : second, reference.Prior())));
        }

        NodeFit fit = node.Fit(SampleNode.Defaults with { GroupDispersion = true, NuMin = 2.5, NuMax = 25 });

        Assert.True(fit.Converged);
        Assert.Equal(LogEvidence(true) - LogEvidence(false), fit.LogBayesFactor, 0.005);
    }

    [Fact]
    public void Dispersions_that_the_prior_holds_together_give_the_basic_model()
    {
        NodeModel pinned = SampleNode.Defaults with { NuMin = 5, NuMax = 5.001 };
        Assert.Equal(Node.Fit(pinned).LogBayesFactor, Node.Fit(pinned with { GroupDispersion = true }).LogBayesFactor, NumericalError);
    }

    [Fact]
    public void Four_groups_have_an_effect_each_under_the_exchangeable_prior()
    {
        SampleNode node = SampleNode.Draw(3, 48, effect: 0.4, covariates: 1, groups: 4);
        DenseLaplace reference = new(node, alternative: true);
        (double LogWeight, Vector<double> Mode, Matrix<double> Covariance)[] points =
            [.. Nus.Select(nu => (nu.LogWeight + reference.LogEvidence(nu.X), reference.Mode, reference.Covariance))];
        double logM1 = Quadrature.LogSum([.. points.Select(point => point.LogWeight)]);

        NodeFit fit = node.Fit();

        Assert.Equal(logM1, fit.LogM0 + fit.LogBayesFactor, NumericalError);
        Assert.Equal(3, fit.Effects.Length);
        foreach ((int level, EffectPosterior effect) in fit.Effects.Index())
        {
            int j = reference.FirstEffect + level;
            Assert.Equal(points.Sum(point => Math.Exp(point.LogWeight - logM1) * point.Mode[j]), effect.Mean, NumericalError);
            Assert.Equal(0.975, points.Sum(point => Math.Exp(point.LogWeight - logM1) * Normal.CDF(point.Mode[j], Math.Sqrt(point.Covariance[j, j]), effect.Upper)), 1e-4);
        }
    }

    [Fact]
    public void Three_groups_match_direct_quadrature_over_independent_levels()
    {
        // Given the intercept of the mean group and nu, the groups' levels are independent. A vague intercept makes that the same model.
        SampleNode node = SampleNode.Draw(4, 90, effect: 0.3, groups: 3);
        (double X, double LogWeight)[] nus = Quadrature.LogUniform(1.5, 20, 24), means = Quadrature.Normal(1000, -8, 8, 0.4);
        double[] etas = [.. Enumerable.Range(0, 61).Select(i => -1.8 + (0.05 * i))];
        double[][] ByGroup(double nu) => [.. Enumerable.Range(0, 3).Select(group => etas.Select(eta => Enumerable.Range(0, node.Length)
            .Where(i => i % 3 == group).Sum(i => ScalarBetaBinomial.LogLikelihood(eta, nu, node.Left[i], node.Right[i]))).ToArray())];
        double Mix(Func<int, double> logLikelihood, double mean, double sd) =>
            Quadrature.LogSum([.. etas.Select((eta, k) => logLikelihood(k) + Normal.PDFLn(mean, sd, eta) + Math.Log(0.05))]);
        Dictionary<double, double[][]> tables = nus.ToDictionary(nu => nu.X, nu => ByGroup(nu.X));
        double logM0 = nus.LogIntegral(nu => Mix(k => tables[nu].Sum(group => group[k]), 0, 1000));
        double logM1 = nus.LogIntegral(nu => means.LogIntegral(mean => tables[nu].Sum(group => Mix(k => group[k], mean, Math.Sqrt(5)))));

        Assert.Equal(logM1 - logM0, node.Fit(SampleNode.Defaults with { BetaSd = 1000 }).LogBayesFactor, 0.02);
    }

    [Fact]
    public void A_third_group_without_reads_leaves_the_two_group_answer()
    {
        SampleNode two = SampleNode.Draw(5, 30);
        SampleNode three = new([.. two.Left, 0], [.. two.Right, 0], new Design([], [.. two.Design.Groups, 2], 3));
        Assert.Equal(two.Fit().LogBayesFactor, three.Fit().LogBayesFactor, NumericalError);
    }

    [Fact]
    public void A_numeric_exposure()
    {
        SampleNode node = Node with { Design = new Design([], new int[Node.Length], 1, Exposure: Node.Design.Terms[0].Columns[0]) };
        AssertEvidence(node.Fit(), alternative => Nus.LogIntegral(new DenseLaplace(node, alternative).LogEvidence));
    }

    [Fact]
    public void An_exposure_of_zeros_and_ones_is_the_group()
    {
        Design design = new(Node.Design.Terms, new int[Node.Length], 1, Exposure: [.. Node.Design.Groups.Select(group => (double)group)]);
        Assert.Equivalent(Node.Fit(), (Node with { Design = design }).Fit(), strict: true);
    }

    internal static void AssertEvidence(NodeFit fit, Func<bool, double> logEvidence)
    {
        Assert.True(fit.Converged);
        Assert.Equal(logEvidence(false), fit.LogM0, NumericalError);
        Assert.Equal(logEvidence(true), fit.LogM0 + fit.LogBayesFactor, NumericalError);
    }
}
