using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;
using Bgcr.Core.Tests.Graph;
using Bgcr.Core.Tests.Preparation;

namespace Bgcr.Core.Tests.Fitting;

public sealed class PackedNodesTests
{
    [Fact]
    public void Each_node_holds_the_sums_of_its_two_sides_for_the_samples_with_reads()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Random random = new(seed);
            BinaryTree tree = RandomTrees.Draw(random.Next(2, 20), random);
            string[] features = [.. Enumerable.Range(0, tree.Nodes.Length + 1).Select(tip => $"f{tip}")], samples = [.. Enumerable.Range(0, 400).Select(i => $"s{i}")];
            long[][] counts = [.. features.Select(_ => samples.Select(_ => random.Next(5 * (seed + 1)) == 0 ? 1L << random.Next(40) : 0).ToArray())];
            CountTable table = SmallDataset.Table(features, samples, (feature, sample) => counts[feature][sample]);

            Assert.All(PackedNodes.Of(table, tree, TestContext.Current.CancellationToken), (packed, index) =>
            {
                TreeNode node = tree.Nodes[index];
                NodeCounts unpacked = new();
                unpacked.Unpack(packed);
                (int, double, double)[] expected = [.. Enumerable.Range(0, samples.Length)
                    .Select(i => (i, (double)counts[node.FirstTip..node.SplitTip].Sum(row => row[i]), (double)counts[node.SplitTip..node.EndTip].Sum(row => row[i])))
                    .Where(cell => cell.Item2 + cell.Item3 > 0)];
                Assert.Equal(expected, unpacked.Samples.ToArray().Zip(unpacked.Left.ToArray(), unpacked.Right.ToArray()));
            });
        }
    }
}
