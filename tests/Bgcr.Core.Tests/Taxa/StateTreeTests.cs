using Bgcr.Core.Studies;
using Bgcr.Core.Taxa;
using Bgcr.Core.Tests.Graph;

namespace Bgcr.Core.Tests.Taxa;

public sealed class StateTreeTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(4, 2)]
    [InlineData(5, 3)]
    [InlineData(6, 4)]
    public void The_gain_and_the_predictions_match_enumeration_of_all_states(int tipCount, int seed)
    {
        SeededRandom random = new(seed, "states");
        BinaryTree tree = new([.. RandomTrees.Draw(tipCount, random).Nodes.Select((node, index) => node with { Synthetic = index == 2 })]);
        States[] tips = [.. Enumerable.Range(0, tipCount).Select(_ => ZLikelihood.Of((8 * random.NextDouble()) - 3))];
        States[] predictions = new States[tipCount];

        new StateTree(tree).Predict(tips, predictions);

        Assert.Equal(Math.Log(Enumerate(tree, tips)), new StateTree(tree).Collect(tips), 1e-10);
        Assert.All(predictions, (prediction, tip) =>
        {
            double Given(States state) => Enumerate(tree, [.. tips[..tip], state, .. tips[(tip + 1)..]]);
            double total = Given(new(1, 1, 1));
            Assert.Equal(Given(new(1, 0, 0)) / total, prediction.Lower, 1e-10);
            Assert.Equal(Given(new(0, 0, 1)) / total, prediction.Higher, 1e-10);
        });
    }

    [Fact]
    public void A_deep_tree_of_certain_changes_stays_finite()
    {
        const int TipCount = 100_000;
        States[] tips = [.. Enumerable.Range(0, TipCount).Select(tip => ZLikelihood.Of(tip < TipCount / 2 ? 40 : -40))];
        BinaryTree polytomy = new([.. RandomTrees.Ladder(TipCount).Nodes.Select(node => node with { Synthetic = node.Parent >= 0 })]);

        // Each tip is about 0.88 / 0.05 times likelier than with independent states.
        Assert.Equal(Math.Log(0.886 / 0.05), new StateTree(polytomy).Collect(tips) / TipCount, 0.001);
    }

    private static double Enumerate(BinaryTree tree, States[] tips)
    {
        static double At(States states, int state) => state switch { 0 => states.Lower, 1 => states.Same, _ => states.Higher };
        static double Step(int parent, int child, double chance) => (parent == child ? 1 - chance : 0) + (chance * At(StateTree.Prior, child));

        int nodeCount = tree.Nodes.Length;
        int[] states = new int[nodeCount + tips.Length];
        double total = 0;
        for (int code = 0; code < Math.Pow(3, states.Length); code++)
        {
            for (int vertex = 0, rest = code; vertex < states.Length; vertex++, rest /= 3)
            {
                states[vertex] = rest % 3;
            }

            double Child(int parent, int child, int tip) => child < 0
                ? Step(states[parent], states[nodeCount + tip], StateTree.RedrawChance) * At(tips[tip], states[nodeCount + tip])
                : Step(states[parent], states[child], tree.Nodes[child].Synthetic ? StateTree.SyntheticRedrawChance : StateTree.RedrawChance);
            double probability = At(StateTree.Prior, states[0]);
            for (int node = 0; node < nodeCount; node++)
            {
                probability *= Child(node, tree.Nodes[node].Left, tree.Nodes[node].FirstTip) * Child(node, tree.Nodes[node].Right, tree.Nodes[node].SplitTip);
            }

            total += probability;
        }

        return total;
    }
}
