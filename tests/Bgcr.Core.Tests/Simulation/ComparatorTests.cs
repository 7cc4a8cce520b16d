using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using Bgcr.Core.Simulation;
using Bgcr.Core.Studies;
using Bgcr.Core.Tests.Preparation;
using MathNet.Numerics.Distributions;

namespace Bgcr.Core.Tests.Simulation;

public class ComparatorTests
{
    private static readonly Study Example = SmallDataset.Example().Prepare(new() { Group = "diet" });

    [Fact]
    public void DM_equals_its_formulas_written_out_on_a_dense_table()
    {
        double expected = Direct([.. Example.Counts.FeatureIds.Select((_, feature) => Example.Counts.Dense(feature))], Example.Design.Groups);
        DirichletMultinomialTest test = DirichletMultinomialTest.Of(Example.Counts, Example.Design.Groups);
        Assert.Equal(expected, test.Statistic(), 1e-9);
        Assert.Equal(1 - ChiSquared.CDF(59, expected), test.PValue(), 1e-12);
    }

    [Fact]
    public void A_nodes_statistic_is_DM_on_its_two_sides()
    {
        byte[][] packed = PackedNodes.Of(Example.Counts, Example.Tree, TestContext.Current.CancellationToken);
        long[] Side(int from, int to) =>
            [.. Example.Counts.SampleIds.Select((_, sample) => Enumerable.Range(from, to - from).Sum(tip => Example.Counts.Dense(tip)[sample]))];
        Assert.All(Example.Tree.Nodes, (node, place) =>
        {
            NodeCounts counts = new();
            counts.Unpack(packed[place]);
            double expected = Direct([Side(node.FirstTip, node.SplitTip), Side(node.SplitTip, node.EndTip)], Example.Design.Groups);
            Assert.Equal(expected, DirichletMultinomialTest.Of(counts, Example.Design.Groups).Statistic(), 1e-9);
        });
    }

    [Fact]
    public void DM_keeps_its_level_on_data_from_its_own_model()
    {
        const int Rounds = 2000;
        SeededRandom random = new(1, "dm");
        int[] groups = [.. Enumerable.Range(0, 200).Select(sample => sample % 2)];
        bool Rejects(int round)
        {
            double[][] shares = Array.ConvertAll(groups, _ => Dirichlet.Sample(random, [4, 6, 10]));
            long[] first = Array.ConvertAll(shares, share => RandomCounts.Binomial(500, share[0], random));
            long[] second = [.. shares.Select((share, sample) => RandomCounts.Binomial(500 - first[sample], share[1] / (1 - share[0]), random))];
            long[][] counts = [first, second, [.. first.Zip(second, (a, b) => 500 - a - b)]];
            CountTable table = SmallDataset.Table(new string[3], new string[200], (feature, sample) => counts[feature][sample]);
            return DirichletMultinomialTest.Of(table, groups).PValue() <= 0.05;
        }

        Assert.Equal(0.05, Enumerable.Range(0, Rounds).Count(Rejects) / (double)Rounds, 3 * Math.Sqrt(0.05 * 0.95 / Rounds));
    }

    [Theory]
    [InlineData("a: 5 5 5 0", "b: 1 2 3 0", 0)]
    [InlineData("a: 5 5 5 5", "b: 0 0 0 0", 0)]
    [InlineData("a: 5 5 0 0", "b: 0 0 5 5", 20)]
    public void DM_is_finite_where_a_dispersion_cannot_be_estimated(string first, string second, double expected)
    {
        CountTable table = SmallDataset.Of([first, second], null).Table;
        DirichletMultinomialTest test = DirichletMultinomialTest.Of(table, [0, 0, 1, 1]);
        Assert.Equal(expected, test.Statistic(), 1e-12);
        Assert.InRange(test.PValue(), 0, 1);
    }

    [Fact]
    public void DTM3_takes_the_largest_line_of_three_nodes()
    {
        Assert.Equal(2 + 4 + 8, TreeScan.LargestTriplet(TreeOf("((((a,b),c),d),(e,f))"), [1, 2, 4, 8, 100]));
        Assert.Equal(1 + 4, TreeScan.LargestTriplet(TreeOf("((a,b),(c,d))"), [1, 2, 4]));
    }

    [Fact]
    public void The_scans_p_values_are_those_of_independent_chi_squares()
    {
        Assert.Equal(1 - Math.Pow(ChiSquared.CDF(1, 9), 74), TreeScan.LargestPValue(9, 74), 1e-12);
        Assert.Equal(1, TreeScan.LargestPValue(0, 74));

        // A tree of one triplet has a chi-square law with three degrees of freedom.
        Func<double, double> pValue = TreeScan.TripletPValues(TreeOf("(((a,b),c),d)"), 1, CancellationToken.None);
        Assert.All([0.5, 0.05], level => Assert.Equal(level, pValue(ChiSquared.InvCDF(3, 1 - level)), 3 * Math.Sqrt(level * (1 - level) / 20_000)));
    }

    private static BinaryTree TreeOf(string newick) => SmallDataset.Of([.. "abcdef".Select(id => $"{id}: 1 1")], newick, "g: x y").Prepare().Tree;

    private static double Direct(long[][] byFeature, int[] groups)
    {
        (double[] Pi, double C) Group(int group)
        {
            double[][] x = [.. Enumerable.Range(0, groups.Length).Where(i => groups[i] == group)
                .Select(i => byFeature.Select(row => (double)row[i]).ToArray()).Where(sample => sample.Sum() > 0)];
            double n = x.Length, total = x.Sum(sample => sample.Sum()), squares = x.Sum(sample => Math.Pow(sample.Sum(), 2));
            double[] pi = [.. byFeature.Select((_, j) => x.Sum(sample => sample[j]) / total)];
            double s = x.Sum(sample => sample.Sum() * sample.Select((count, j) => Math.Pow((count / sample.Sum()) - pi[j], 2)).Sum()) / (n - 1);
            double w = x.Sum(sample => sample.Sum() * sample.Sum(count => count / sample.Sum() * (1 - (count / sample.Sum())))) / (total - n);
            double m = (total - (squares / total)) / (n - 1);
            return (pi, (((s - w) / (s + ((m - 1) * w)) * (squares - total)) + total) / (total * total));
        }

        (double[] Pi, double C)[] both = [Group(0), Group(1)];
        return byFeature.Select((_, j) =>
        {
            double common = both.Sum(group => group.Pi[j] / group.C) / both.Sum(group => 1 / group.C);
            return both.Sum(group => Math.Pow(group.Pi[j] - common, 2) / (group.C * common));
        }).Sum();
    }
}
