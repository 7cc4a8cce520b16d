using Bgcr.Core.Analyses;
using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Tests.Graph;
using Bgcr.Core.Tests.Preparation;
using Bgcr.Core.Tests.Taxa;
using Bgcr.Core.Work;
using MathNet.Numerics.Distributions;

namespace Bgcr.Core.Tests.Analyses;

/// <summary>The learnt prior, and the checks on the reported nodes.</summary>
public sealed class NodeListTests
{
    [Fact]
    public void The_learnt_pmaps_match_enumeration_under_a_finer_quadrature()
    {
        BinaryTree tree = RandomTrees.Draw(8, new SeededRandom(1, "tree"));
        double[][] logBayesFactors = [[1.5, 0.2, -0.5, 2.5, -0.3, 0.1, 1], [1, -0.8, -1.5, 4, -1.2, -0.9, 0.3]];

        double[][] pmaps = new PriorGrid(tree, logBayesFactors, CancellationToken.None).Pmaps(logBayesFactors, CancellationToken.None);

        const int Steps = 60;
        double lowest = GraphPrior.AlphaFor(0.5, 7), total = 0;
        double[,] expected = new double[2, 7];
        IEnumerable<GraphPrior> priors =
            from row in Enumerable.Range(0, Steps)
            from column in Enumerable.Range(0, Steps)
            select new GraphPrior(lowest + ((-1 - lowest) * (row + 0.5) / Steps), 7 * (column + 0.5) / Steps, 0);
        foreach (GraphPrior prior in priors.Where(prior => prior.Alpha + prior.Tau <= PriorGrid.HighestSum))
        {
            double priorNull = Math.Exp(prior.LogNullProbability(7));
            for (int size = 0; size < 2; size++)
            {
                Enumeration exact = new(tree, logBayesFactors[size], prior);
                total += (Math.Exp(exact.LogMarginalRatio) - priorNull) / (1 - priorNull);
                for (int node = 0; node < 7; node++)
                {
                    expected[size, node] += exact.Pmap(node) * Math.Exp(exact.LogMarginalRatio) / (1 - priorNull);
                }
            }
        }

        Assert.All(pmaps, (nodes, size) => Assert.All(nodes, (pmap, node) => Assert.Equal(expected[size, node] / total, pmap, 0.005)));
    }

    [Fact]
    public void Many_small_changes_strain_the_papers_prior_and_the_learnt_one_finds_more_with_the_same_verdict()
    {
        int[] changed = [.. Enumerable.Range(0, 32).Select(index => 4 * index)];
        NoisyStudy study = new NoisyStudy(1) { FeatureCount = 128, SampleCount = 100 }.With(2, changed);
        AnalysisSpec spec = SmallDataset.ByGroup with { Fdr = 0.1, SkipTaxa = true };

        (AnalysisResult paper, AnalysisResult learnt) = (study.Run(spec), study.Run(spec with { Prior = NodePrior.Learnt }));

        int Right(AnalysisResult result) => result.Nodes.Count(node => node is { Reported: true, LeftFeatureCount: <= 2, Effect: > 0 } && node.FirstFeature % 4 == 0);
        Assert.Equal((true, null), (paper.PriorStrained, learnt.PriorStrained));
        Assert.Equal((paper.Pjap, paper.Tau, paper.LogBayesFactor), (learnt.Pjap, learnt.Tau, learnt.LogBayesFactor));
        Assert.Equal(paper.Nodes.Select(node => node.LogBayesFactor), learnt.Nodes.Select(node => node.LogBayesFactor));
        Assert.True(Right(learnt) > 1.5 * Right(paper), $"{Right(learnt)} against {Right(paper)}");

        // The planted log odds ratios are at most ln 2, at over a quarter of the nodes.
        Assert.InRange(learnt.LearntPrior!.EffectSdProbabilities.Take(2).Sum(), 0.99, 1.01);
        Assert.InRange(learnt.LearntPrior.Alpha, -2.5, -1);
        Assert.True(learnt.Nodes.Sum(node => Math.Abs(node.Effect)) < paper.Nodes.Sum(node => Math.Abs(node.Effect)));
    }

    [Fact]
    public void With_no_difference_no_learnt_pmap_exceeds_the_papers_pjap()
    {
        AnalysisResult result = new NoisyStudy(2).Run(SmallDataset.ByGroup with { Prior = NodePrior.Learnt });

        Assert.All(result.Nodes, node => Assert.InRange(node.Pmap, 0, result.Pjap));
        Assert.False(new NoisyStudy(2).Run().PriorStrained);
    }

    [Theory]
    [InlineData(0.2, 1.0, false)]
    [InlineData(0.4, 50.0, true)]
    public void A_shift_survives_the_spread_check_and_a_wider_spread_does_not(double share, double precision, bool survives)
    {
        SeededRandom random = new(1, "spread");
        long[] left = [.. Enumerable.Range(0, 120).Select(sample =>
            RandomCounts.Binomial(1000, sample % 2 == 0 ? Beta.Sample(random, 10, 40) : Beta.Sample(random, share * precision, (1 - share) * precision), random))];
        string[] rows = [$"a: {string.Join(' ', left)}", $"b: {string.Join(' ', left.Select(reads => 1000 - reads))}"];
        Dataset dataset = SmallDataset.Of(rows, "(a,b)", $"g: {string.Join(' ', left.Select((_, sample) => sample % 2))}");

        (AnalysisResult result, AnalysisResult refitted) = (Run(dataset, SmallDataset.ByGroup), Run(dataset, SmallDataset.ByGroup with { GroupDispersion = true }));

        Assert.Equal((true, survives, !survives), (result.Nodes[0].Reported, result.Nodes[0].SurvivesGroupDispersion, result.IsInDoubt()));
        Assert.Equal(refitted.Nodes[0].Pmap, result.Nodes[0].PmapGroupDispersion!.Value, 1e-9);
        Assert.Null(refitted.SpreadCheck);
    }

    [Fact]
    public void With_many_groups_the_spread_check_takes_the_two_that_lie_furthest_apart()
    {
        NoisyStudy study = new(3) { SampleCount = 100, GroupOf = sample => sample % 5, Factor = (feature, sample) => feature == 0 && sample % 5 == 3 ? 0.05 : 1 };

        AnalysisResult result = study.Run();

        Assert.True(result.Nodes.Single(node => node is { FirstFeature: 0, LeftFeatureCount: 1 }).SurvivesGroupDispersion);
        Assert.Equal(result.Decision.ReportedCount, result.SpreadCheck!.CheckedNodeCount);
    }

    [Fact]
    public void A_reported_node_at_which_a_group_has_no_reads_is_flagged()
    {
        Dataset dataset = SmallDataset.Of(["a: 9 0 7 0 8 0", "b: 5 0 6 0 9 0", "c: 9 20 8 25 7 22"], "((a,b),c)", "g: x y x y x y");

        AnalysisResult result = Run(dataset, SmallDataset.ByGroup with { PmapThreshold = 0.1 });

        Assert.Equal([null, "y"], result.Nodes.Select(node => node.GroupsWithoutReads));
    }

    private static AnalysisResult Run(Dataset dataset, AnalysisSpec spec) =>
        (AnalysisResult)LocalRunner.Run(JobPlanner.Plan(dataset, spec, CancellationToken.None), 1, null, CancellationToken.None);
}
