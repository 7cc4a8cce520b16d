using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Tests.Fitting;
using MathNet.Numerics;

namespace Bgcr.Core.Tests.Graph;

public sealed class TreeGraphTests
{
    [Theory]
    [InlineData(3, 8)]
    [InlineData(5000, 8)]
    [InlineData(40, 100)]
    public void Message_passing_matches_enumeration_of_all_states(double largestLogBayesFactor, double largestLogOdds)
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Random random = new(seed);
            BinaryTree tree = RandomTrees.Draw(random.Next(2, 11), random);
            double[] logs = [.. tree.Nodes.Select(_ => random.Next(3) == 0 ? largestLogBayesFactor * random.NextDouble() : -8 * random.NextDouble())];
            GraphPrior prior = new(largestLogOdds * (random.NextDouble() - 0.8), largestLogOdds * random.NextDouble(), seed % 3 * largestLogOdds * random.NextDouble() / 2);
            Enumeration expected = new(tree, logs, prior), noData = new(tree, new double[logs.Length], prior);
            TreeGraph graph = new(tree, logs);

            GlobalPosterior posterior = graph.Summarise(prior);

            Assert.Equal(expected.LogMarginalRatio, posterior.LogMarginalRatio, 1e-9);
            Assert.Equal(expected.LogNullProbability, posterior.LogNullProbability, 1e-9);
            Assert.Equal(SpecialFunctions.Logistic(expected.LogOdds), posterior.Pjap, 1e-10);
            Assert.Equal(SpecialFunctions.Logistic(noData.LogOdds), posterior.Prjap, 1e-10);
            Assert.Equal(expected.LogOdds - noData.LogOdds, posterior.LogBayesFactor, 1e-9);
            Assert.All(graph.Pmaps(prior), (pmap, node) => Assert.Equal(expected.Pmap(node), pmap, 1e-10));
        }
    }

    [Theory]
    [InlineData(2, 0.5)]
    [InlineData(75, 0.5)]
    [InlineData(100_001, 0.05)]
    public void Without_data_PJAP_is_the_prior_asked_for_even_on_a_very_deep_tree(int tips, double prjap)
    {
        BinaryTree tree = RandomTrees.Ladder(tips);
        GlobalPosterior posterior = new TreeGraph(tree, new double[tips - 1]).Summarise(new GraphPrior(GraphPrior.AlphaFor(prjap, tips - 1), 5, 1));

        Assert.Equal(prjap, posterior.Pjap, 1e-9);
        Assert.Equal(0, posterior.LogBayesFactor, 1e-6);
        Assert.Equal(EvidenceGrade.Inconclusive, posterior.Evidence);
    }

    [Fact]
    public void Tau_is_the_global_maximiser_and_its_posterior_matches_quadrature()
    {
        HashSet<double> estimates = [];
        for (int seed = 0; seed < 60; seed++)
        {
            Random random = new(seed);
            BinaryTree tree = RandomTrees.Draw(random.Next(3, 9), random);
            double[] logs = [.. tree.Nodes.Select(_ => (12 * random.NextDouble()) - 5)];
            GraphModel model = GraphModel.Of(new AnalysisSpec { KappaEqualsTau = seed % 2 == 0 }, tree);
            double LogLikelihood(double tau) => new Enumeration(tree, logs, new GraphPrior(model.Alpha, tau, seed % 2 == 0 ? tau : 0)).LogMarginalRatio;
            TreeGraph graph = new(tree, logs);

            double estimate = model.Infer(graph).Prior.Tau;
            TauPosterior posterior = TauIntegral.Of(tau => graph.Collect(model.At(tau)), model.TauMax);

            estimates.Add(estimate);
            Assert.True(LogLikelihood(estimate) >= Generate.LinearSpaced(121, 0, 6).Max(LogLikelihood) - 1e-10);
            double logMean = Quadrature.Uniform(0, 6, 32).LogIntegral(LogLikelihood);
            Assert.Equal(logMean - LogLikelihood(0), posterior.LogBayesFactor, 1e-6);
            Assert.Equal(Math.Exp(Quadrature.Uniform(0, 6, 32).LogIntegral(tau => LogLikelihood(tau) + Math.Log(tau)) - logMean), posterior.Mean, 1e-6);
            Assert.Equal(Math.Exp(LogLikelihood(posterior.Grid[40]) - logMean) / 6, posterior.Density[40], 1e-6);
        }

        Assert.Superset(new HashSet<double> { 0, 6 }, estimates);
        Assert.True(estimates.Count > 10);
    }

    [Fact]
    public void The_higher_of_two_peaks_wins_and_a_flat_likelihood_gives_zero()
    {
        Assert.Equal(5.1, TauSearch.Maximise(tau => Math.Max(-Math.Pow(tau - 1, 2), 0.001 - (4 * Math.Pow(tau - 5.1, 2))), 6), 1e-6);
        Assert.Equal(0, GraphModel.Of(new AnalysisSpec(), RandomTrees.Ladder(2)).Infer(new TreeGraph(RandomTrees.Ladder(2), [3000])).Prior.Tau);
    }

    [Fact]
    public void A_spike_in_the_posterior_of_tau_is_resolved()
    {
        const double sd = 0.003;
        TauPosterior posterior = TauIntegral.Of(tau => -Math.Pow((tau - 2.51) / sd, 2) / 2, 6);
        Assert.Equal((Math.Pow(2.51 / sd, 2) / 2) + Math.Log(sd * Constants.Sqrt2Pi / 6), posterior.LogBayesFactor, 1e-6);
    }

    [Fact]
    public void Above_150_features_tauMax_is_where_the_prior_expects_two_signals()
    {
        BinaryTree tree = RandomTrees.Balanced(4096);
        GraphModel model = GraphModel.Of(new AnalysisSpec(), tree);

        // In a balanced tree all nodes of one height are alike.
        (double marginal, double expected) = (0, 0);
        for (int nodes = 2048; nodes >= 1; nodes /= 2)
        {
            double neither = Math.Pow(1 - marginal, 2);
            marginal = (neither * SpecialFunctions.Logistic(model.Alpha)) + ((1 - neither) * SpecialFunctions.Logistic(model.Alpha + model.TauMax));
            expected += nodes * marginal;
        }

        Assert.Equal(2, expected, 1e-6);
        Assert.Equal(6, GraphModel.Of(new AnalysisSpec(), RandomTrees.Balanced(150)).TauMax);
        Assert.Equal(6, GraphModel.Of(new AnalysisSpec { Prjap = 0.95 }, tree).TauMax);
    }

    [Theory]
    [InlineData(0.3, EvidenceGrade.ForNoDifference)]
    [InlineData(0.52 / 0.48, EvidenceGrade.Inconclusive)]
    [InlineData(3.1, EvidenceGrade.Moderate)]
    [InlineData(99, EvidenceGrade.Strong)]
    [InlineData(double.MaxValue, EvidenceGrade.Decisive)]
    public void Evidence_is_graded_by_the_Bayes_factor_whatever_the_prior(double bayesFactor, EvidenceGrade grade) =>
        Assert.Equal(grade, new TreeGraph(RandomTrees.Ladder(2), [Math.Log(bayesFactor)]).Summarise(new GraphPrior(-3, 0, 0)).Evidence);
}
