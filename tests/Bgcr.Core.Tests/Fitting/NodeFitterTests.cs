using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Bgcr.Core.Tests.Fitting;

public sealed class NodeFitterTests
{
    /// <summary>What the adaptive integral and the Newton steps may add to Laplace's own error.</summary>
    internal const double NumericalError = 3e-4;

    [Theory]
    [InlineData(40, 5, 200, 0)]
    [InlineData(30, 0.3, 50, 1)]
    [InlineData(25, 1e5, 20, 2)]
    [InlineData(60, 0.05, 500, 0)]
    [InlineData(6, 2, 2, 1)]
    [InlineData(2, 2, 5, 0)]
    public void Both_evidences_match_a_second_implementation_on_a_fine_rule(int samples, double nu, int depth, int covariates)
    {
        SampleNode node = SampleNode.Draw(samples, samples, nu, depth: depth, covariates: covariates);
        (double X, double LogWeight)[] rule = Quadrature.LogUniform(0.1, 1e4, 128);

        NodeFit fit = node.Fit();

        Assert.True(fit.Converged);
        Assert.Equal(rule.LogIntegral(new DenseLaplace(node, false).LogEvidence), fit.LogM0, NumericalError);
        Assert.Equal(rule.LogIntegral(new DenseLaplace(node, true).LogEvidence), fit.LogM0 + fit.LogBayesFactor, NumericalError);
    }

    [Fact]
    public void The_evidence_and_the_effect_match_direct_quadrature_of_the_whole_model()
    {
        const double step = 0.04;
        SampleNode node = SampleNode.Draw(5, 80);
        (double X, double LogWeight)[] nus = Quadrature.LogUniform(0.1, 1e4, 96), betas = Quadrature.Normal(4, -2, 1, step);
        (double X, double LogWeight)[] gammas = Quadrature.Normal(Math.Sqrt(10), -1, 2.4, step);
        Dictionary<(int, double, double), double> cache = [];
        double Group(int group, double eta, double nu) => cache.TryGetValue((group, eta = Math.Round(eta, 6), nu), out double known) ? known
            : cache[(group, eta, nu)] = Enumerable.Range(0, node.Length).Where(i => i % 2 == group)
                .Sum(i => ScalarBetaBinomial.LogLikelihood(eta, nu, node.Left[i], node.Right[i]));
        double Given(double gamma) => nus.LogIntegral(nu => betas.LogIntegral(beta => Group(0, beta, nu) + Group(1, beta + gamma, nu)));
        double[] joint = [.. gammas.Select(gamma => gamma.LogWeight + Given(gamma.X))];
        double logM1 = Quadrature.LogSum(joint);
        double Mean(Func<double, double> f) => gammas.Select((gamma, i) => f(gamma.X) * Math.Exp(joint[i] - logM1)).Sum();
        double MassBelow(double bound) => Mean(gamma => Math.Clamp(((bound - gamma) / step) + 0.5, 0, 1));

        NodeFit fit = node.Fit();

        // Laplace's error is of the order of 1 / n.
        EffectPosterior effect = Assert.Single(fit.Effects);
        Assert.Equal(Given(0), fit.LogM0, 0.01);
        Assert.Equal(logM1 - Given(0), fit.LogBayesFactor, 0.01);
        Assert.Equal(Mean(gamma => gamma), effect.Mean, 0.01);
        Assert.Equal(Math.Sqrt(Mean(gamma => gamma * gamma) - Math.Pow(Mean(gamma => gamma), 2)), effect.Sd, 0.005);
        Assert.Equal(0.025, MassBelow(effect.Lower), 0.005);
        Assert.Equal(0.975, MassBelow(effect.Upper), 0.005);
    }

    [Fact]
    public void The_order_of_the_samples_does_not_matter()
    {
        SampleNode node = SampleNode.Draw(6, 250, covariates: 2, subjects: 20, subjectSd: 1);
        int[] order = [.. Enumerable.Range(0, node.Length)];
        new Random(6).Shuffle(order);
        T[] Shuffled<T>(T[] values) => [.. order.Select(sample => values[sample])];
        DesignTerm[] terms = [.. node.Design.Terms.Select(term => term with { Columns = [Shuffled(term.Columns[0])] })];
        Design design = new(terms, Shuffled(node.Design.Groups), 2, Subjects: Shuffled(node.Design.Subjects!));

        (NodeFit fit, NodeFit shuffled) = (node.Fit(), new SampleNode(Shuffled(node.Left), Shuffled(node.Right), design).Fit());

        Assert.Equal(fit.LogM0, shuffled.LogM0, 1e-7);
        Assert.Equal(fit.LogBayesFactor, shuffled.LogBayesFactor, 1e-7);
        Assert.Equal(fit.Effects[0].Mean, shuffled.Effects[0].Mean, 1e-7);
    }

    [Fact]
    public void Swapping_the_children_turns_the_effect_and_keeps_the_evidence()
    {
        SampleNode node = SampleNode.Draw(7, 90, covariates: 2);

        (NodeFit fit, NodeFit swapped) = (node.Fit(), (node with { Left = node.Right, Right = node.Left }).Fit());

        Assert.True(fit.Effects[0].Lower > 0, "The left side was drawn with the larger share in the second group.");
        Assert.Equal(fit.LogM0, swapped.LogM0, 1e-8);
        Assert.Equal(fit.LogBayesFactor, swapped.LogBayesFactor, 1e-8);
        Assert.Equal(-fit.Effects[0].Mean, swapped.Effects[0].Mean, 1e-8);
        Assert.Equal(-fit.Effects[0].Upper, swapped.Effects[0].Lower, 1e-6);
    }

    [Fact]
    public void A_fit_does_not_depend_on_the_fits_before_it()
    {
        SampleNode node = SampleNode.Draw(8, 50, covariates: 1), other = SampleNode.Draw(9, 400, nu: 900, covariates: 3, groups: 3, subjects: 7, subjectSd: 1);
        NodeFitter fitter = new(SampleNode.Defaults);
        fitter.Fit(other.Pack(), other.Design, cancellation: TestContext.Current.CancellationToken);

        Assert.Equivalent(node.Fit(), fitter.Fit(node.Pack(), node.Design, cancellation: TestContext.Current.CancellationToken), strict: true);
    }

    [Theory]
    [InlineData(new long[] { 5, 0, 9, 0, 1, 0 }, new long[] { 7, 0, 3, 0, 8, 0 })]
    [InlineData(new long[] { 0, 0 }, new long[] { 0, 0 })]
    public void With_no_reads_in_the_second_group_the_data_say_nothing(long[] left, long[] right)
    {
        NodeFit fit = SampleNode.Alternating(left, right).Fit();

        Assert.True(fit.Converged);
        Assert.Equal(0, fit.LogBayesFactor, 1e-9);
        Assert.Equal(0, fit.Effects[0].Mean, 1e-9);
        Assert.Equal(Normal.InvCDF(0, Math.Sqrt(10), 0.975), fit.Effects[0].Upper, 1e-5);
    }

    [Fact]
    public void With_no_reads_in_the_reference_group_the_effect_only_widens_the_intercepts_prior()
    {
        SampleNode node = SampleNode.Alternating([0, 5, 0, 9, 0, 1], [0, 7, 0, 3, 0, 8]);
        NodeFit fit = node.Fit();
        Assert.Equal(node.Fit(SampleNode.Defaults with { BetaSd = Math.Sqrt(16 + 10) }).LogM0, fit.LogM0 + fit.LogBayesFactor, NumericalError);
    }

    [Fact]
    public void A_log_Bayes_factor_in_the_thousands_is_right()
    {
        SampleNode node = SampleNode.Draw(10, 1500, nu: 500, effect: 4, depth: 500, intercept: -2);
        double Reference(bool alternative, double min, double max) =>
            Quadrature.LogUniform(min, max, 48).LogIntegral(new DenseLaplace(node, alternative).LogEvidence) + Math.Log(Math.Log(max / min) / Math.Log(1e5));

        NodeFit fit = node.Fit();

        Assert.InRange(fit.LogBayesFactor, 2000, 10_000);
        Assert.Equal(Reference(true, 250, 1000) - Reference(false, 1, 2.5), fit.LogBayesFactor, NumericalError);
    }

    [Theory]
    [InlineData(4e9)]
    [InlineData(1e13)]
    public void Counts_in_the_billions_tend_to_beta_regression_on_the_shares(double depth)
    {
        Random random = new(11);
        double[] shares = [.. Enumerable.Range(0, 60).Select(i => Beta.Sample(random, i % 2 == 0 ? 8 : 11, 12))];
        SampleNode Scaled(double reads) => SampleNode.Alternating([.. shares.Select(p => (long)(p * reads))], [.. shares.Select(p => (long)((1 - p) * reads))]);
        (double X, double LogWeight)[] nus = Quadrature.LogUniform(3, 150, 32), betas = Quadrature.Normal(4, -1.2, 0.4, 0.04);
        double Given(double gamma) => nus.LogIntegral(nu => betas.LogIntegral(beta => shares.Select((share, i) =>
            Beta.PDFLn(nu * SpecialFunctions.Logistic(beta + (i % 2 * gamma)), nu * SpecialFunctions.Logistic(-beta - (i % 2 * gamma)), share)).Sum()));

        NodeFit fit = Scaled(depth).Fit();

        Assert.True(fit.Converged);
        Assert.Equal(Quadrature.Normal(Math.Sqrt(10), -0.5, 1.2, 0.08).LogIntegral(Given) - Given(0), fit.LogBayesFactor, 0.005);
        Assert.Equal(Scaled(1e9).Fit().LogBayesFactor, fit.LogBayesFactor, 1e-6);
        Assert.Equal(1, fit.LogM0 / shares.Sum(p => depth * ((p * Math.Log(p)) + ((1 - p) * Math.Log(1 - p)))), 1e-7);
    }
}
