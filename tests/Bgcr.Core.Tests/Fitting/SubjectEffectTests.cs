using Bgcr.Core.Fitting;

namespace Bgcr.Core.Tests.Fitting;

public sealed class SubjectEffectTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_evidence_matches_a_dense_implementation(bool groupBySubject)
    {
        SampleNode node = SampleNode.Draw(1, 20, depth: 10, covariates: 1, subjects: 4, subjectSd: 1, groupBySubject: groupBySubject);
        ModelOptionTests.AssertEvidence(node.Fit(), alternative =>
        {
            DenseLaplace reference = new(node, alternative);
            return Quadrature.LogUniform(0.1, 1e4, 48).LogIntegral(nu =>
                Quadrature.LogUniform(0.1, 10, 20).LogIntegral(sd => reference.LogEvidence(_ => nu, reference.Prior(subjectSd: sd))));
        });
    }

    [Theory]
    [InlineData("cases and controls over time", 12, 8, true, 5, 1, 200, -0.5)]
    [InlineData("pairs", 16, 2, false, 5, 1, 200, -0.5)]
    [InlineData("pairs with few reads", 16, 2, false, 3, 1, 3, -1)]
    [InlineData("all-or-nothing subjects", 12, 8, true, 2, 4, 100, -2)]
    [InlineData("all-or-nothing pairs", 16, 2, false, 1, 3, 20, -2)]
    [InlineData("one sample each", 24, 1, true, 5, 1, 200, -0.5)]
    public void The_Bayes_factor_matches_direct_quadrature_of_the_whole_model(
        string design, int subjects, int each, bool between, double nu, double sd, int depth, double intercept)
    {
        SampleNode node = SampleNode.Draw(
            0, subjects * each, nu, depth: depth, subjects: subjects, subjectSd: sd, groupBySubject: between, intercept: intercept);
        (double logM0, double logM1) = SubjectQuadrature.Of(node);

        NodeFit fit = node.Fit();

        // Laplace's error grows with the number of subjects in M0 and M1 alike, and mostly cancels from their ratio.
        output.WriteLine($"{design}: log Bayes factor {fit.LogBayesFactor:0.000}, by quadrature {logM1 - logM0:0.000}; error in ln M0 {fit.LogM0 - logM0:0.000}");
        Assert.True(fit.Converged);
        Assert.Equal(logM1 - logM0, fit.LogBayesFactor, 0.2);
        Assert.Equal(logM0, fit.LogM0, 0.1 * subjects);
    }
}
