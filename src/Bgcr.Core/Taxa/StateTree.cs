using System.Runtime.CompilerServices;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Taxa;

/// <summary>
/// Exact inference on states that run down the tree: a child keeps its parent's state, or draws a new one from the prior.
/// An instance is one thread's buffer.
/// </summary>
internal sealed class StateTree(BinaryTree tree)
{
    public const double RedrawChance = 0.12;

    /// <summary>The branch above an arbitrary split is not real, so it all but keeps the state. At 0, messages could underflow.</summary>
    public const double SyntheticRedrawChance = 1e-6;

    private readonly TreeNode[] nodes = tree.Nodes;

    /// <summary>The likelihood of each node's tips given its parent's state, scaled.</summary>
    private readonly States[] sentUp = new States[tree.Nodes.Length];

    /// <summary>The law of each node's state given the tips outside it.</summary>
    private readonly States[] fromAbove = new States[tree.Nodes.Length];

    public static States Prior { get; } = new(0.05, 0.9, 0.05);

    /// <summary>The log of the tips' likelihood on the tree over that with independent states.</summary>
    /// <param name="tips">Each tip's likelihood, scaled so that its mean under the prior is 1.</param>
    public double Collect(States[] tips)
    {
        double logGain = 0, gain = 1;
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            TreeNode node = nodes[index];
            States below = Sent(node.Left, tips[node.FirstTip]) * Sent(node.Right, tips[node.SplitTip]);
            double mean = (below * Prior).Total;
            sentUp[index] = Redrawn(1 / mean * below, new States(1, 1, 1), ChanceAbove(node));
            gain *= mean;
            if (gain is < 1e-100 or > 1e100)
            {
                logGain += Math.Log(gain);
                gain = 1;
            }
        }

        return logGain + Math.Log(gain);
    }

    /// <summary>Writes the law of each tip's state given all the other tips.</summary>
    public void Predict(States[] tips, States[] predictions)
    {
        Collect(tips);
        fromAbove[0] = Prior;
        for (int index = 0; index < nodes.Length; index++)
        {
            TreeNode node = nodes[index];
            Tell(node.Left, node.FirstTip, fromAbove[index] * Sent(node.Right, tips[node.SplitTip]), predictions);
            Tell(node.Right, node.SplitTip, fromAbove[index] * Sent(node.Left, tips[node.FirstTip]), predictions);
        }
    }

    private static double ChanceAbove(TreeNode node) => node.Synthetic ? SyntheticRedrawChance : RedrawChance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static States Redrawn(States kept, States drawn, double chance) => ((1 - chance) * kept) + (chance * drawn);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private States Sent(int child, States tip) => child < 0 ? Redrawn(tip, new States(1, 1, 1), RedrawChance) : sentUp[child];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tell(int child, int tip, States parent, States[] predictions)
    {
        if (child < 0)
        {
            predictions[tip] = Redrawn(parent.Normalised(), Prior, RedrawChance);
        }
        else
        {
            fromAbove[child] = Redrawn(parent.Normalised(), Prior, ChanceAbove(nodes[child]));
        }
    }
}
