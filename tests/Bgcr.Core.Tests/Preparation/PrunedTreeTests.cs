using Bgcr.Core.Data;
using Bgcr.Core.Preparation;
using Bgcr.Core.Studies;
using static Bgcr.Core.Tests.Preparation.SmallDataset;

namespace Bgcr.Core.Tests.Preparation;

public class PrunedTreeTests
{
    [Theory]
    [InlineData("(((b,x),a)n,y)root", "(b,a)n")]
    [InlineData("(c,a,b)", "((c,a)*,b)*")]
    [InlineData("(a,x,b)", "(a,b)")]
    [InlineData("((a,b,c,d,e)p,f)", "((((a,b)*,c)*,(d,e)*)p*,f)")]
    public void Prunes_and_resolves_in_the_childrens_order(string tree, string shape) => Assert.Equal(shape, Prepared(tree).Shape());

    [Fact]
    public void Adds_up_the_lengths_of_removed_nodes()
    {
        Study study = Prepared("(((a:1,x:9):2,b):4,(((c:1,d:1):0.5):0.25,y:1):1)");
        Assert.Equal([3, null, 1, 1], study.Description.Features.Select(feature => feature.BranchLength));
        Assert.Equal([null, 4, 1.75], study.Tree.Nodes.Select(node => node.Length));
    }

    [Fact]
    public void Random_trees_keep_every_clade_and_come_out_in_preorder()
    {
        for (int round = 0; round < 200; round++)
        {
            SeededRandom random = new(1, "trees", round);
            string Grow(int depth) =>
                depth == 0 || random.Next(4) == 0 ? "t" : $"({string.Join(',', Enumerable.Range(0, random.Next(1, 5)).Select(_ => Grow(depth - 1)))})";
            Phylogeny source = Tree($"(t,{Grow(4)},t)");
            int[] featureAt = [.. source.Parents.Select((parent, node) => source.IsTip(node) && (parent == 0 || random.Next(3) > 0) ? node : -1)];
            PrunedTree pruned = PrunedTree.Of(source, featureAt);

            Assert.Equal(featureAt.Where(feature => feature >= 0), pruned.Features);
            bool IsBelow(int node, int ancestor) => node == ancestor || (node > 0 && IsBelow(source.Parents[node], ancestor));
            HashSet<string> clades = [.. pruned.Tree.Nodes.Select(node => string.Join(' ', pruned.Features[node.FirstTip..node.EndTip]))];
            Assert.All(
                source.Parents.Select((_, node) => pruned.Features.Where(tip => IsBelow(tip, node)).ToArray()).Where(tips => tips.Length > 1),
                tips => Assert.Contains(string.Join(' ', tips), clades));
            Assert.All(pruned.Tree.Nodes.Index().Skip(1), child =>
            {
                TreeNode parent = pruned.Tree.Nodes[child.Item.Parent];
                Assert.True(child.Item.Parent < child.Index);
                Assert.Equal(
                    child.Index == parent.Left ? (parent.Left, parent.FirstTip, parent.SplitTip) : (parent.Right, parent.SplitTip, parent.EndTip),
                    (child.Index, child.Item.FirstTip, child.Item.EndTip));
            });
        }
    }

    [Fact]
    public void Handles_a_tree_that_is_100000_deep()
    {
        const int Depth = 100_000;
        Phylogeny ladder = Tree(new string('(', Depth) + "t" + string.Concat(Enumerable.Repeat(",t)", Depth)));
        PrunedTree pruned = PrunedTree.Of(ladder, [.. ladder.Parents.Select((_, node) => ladder.IsTip(node) ? node : -1)]);
        Assert.Equal(new TreeNode(Depth - 2, -1, -1, 0, 1, 2), pruned.Tree.Nodes[^1]);
    }

    private static Study Prepared(string tree) => Of([.. "abcdef".Select(id => $"{id}: 1 1")], tree, "g: x y").Prepare();
}
