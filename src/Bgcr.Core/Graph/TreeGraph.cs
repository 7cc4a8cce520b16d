using System.Runtime.CompilerServices;
using Bgcr.Core.Numerics;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Graph;

/// <summary>
/// Exact inference on the nodes' states (the paper's Section 2.4). A clique's message depends on its parent clique only through the state
/// that they share, so the 8 by 8 matrices reduce to a few numbers per node. Messages are scaled to add up to 1 and their scales are
/// added in logs, so no Bayes factor is ever formed. An instance is one thread's scratch space.
/// </summary>
internal sealed class TreeGraph
{
    private static readonly Message Tip = new(AllNull: 1, OffAboveSignal: 0, On: 0);

    private readonly TreeNode[] nodes;
    private readonly (double Off, double On)[] evidence;
    private readonly Message[] messages;
    private readonly double logEvidenceScale;

    public TreeGraph(BinaryTree tree, ReadOnlySpan<double> logBayesFactors)
    {
        nodes = tree.Nodes;
        evidence = new (double, double)[nodes.Length];
        messages = new Message[nodes.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            evidence[node] = (LogSpace.Logistic(-logBayesFactors[node]), LogSpace.Logistic(logBayesFactors[node]));
            logEvidenceScale += LogSpace.Add(0, logBayesFactors[node]);
        }
    }

    public int NodeCount => nodes.Length;

    /// <summary>Information collection. Returns the log marginal likelihood, up to a constant that does not depend on the prior.</summary>
    public double Collect(GraphPrior prior)
    {
        (double None, double One, double Both) off = prior.Transition(false), on = prior.Transition(true);
        double logScale = 0;
        for (int node = nodes.Length - 1; node >= 0; node--)
        {
            Message left = MessageOf(nodes[node].Left), right = MessageOf(nodes[node].Right);
            double one = (left.On * right.Off) + (left.Off * right.On), both = left.On * right.On;
            double noneAboveSignal = (left.OffAboveSignal * right.Off) + (left.AllNull * right.OffAboveSignal);

            double allNull = evidence[node].Off * off.None * left.AllNull * right.AllNull;
            double offAboveSignal = evidence[node].Off * ((off.None * noneAboveSignal) + (off.One * one) + (off.Both * both));
            double signal = evidence[node].On * ((on.None * left.Off * right.Off) + (on.One * one) + (on.Both * both));
            double scale = allNull + offAboveSignal + signal;
            messages[node] = new Message(allNull / scale, offAboveSignal / scale, signal / scale);
            logScale += Math.Log(scale);
        }

        return logScale;
    }

    /// <summary>The evidence about the whole tree.</summary>
    public GlobalPosterior Summarise(GraphPrior prior)
    {
        double logMarginalRatio = Collect(prior) + logEvidenceScale;
        double logPriorNull = prior.LogNullProbability(nodes.Length);
        double pjap = Math.Min(1, messages[0].OffAboveSignal + messages[0].On);

        // Each form keeps its digits where the other loses them.
        double logNull = pjap < 0.5 ? LogSpace.LogOnePlus(-pjap) : logPriorNull - logMarginalRatio;
        double prjap = -2 * Math.Exp(logPriorNull / 2) * Math.Sinh(logPriorNull / 2);
        prjap = logPriorNull < -1 ? 1 - Math.Exp(logPriorNull) : prjap;
        return new GlobalPosterior(prior, prjap, pjap, logNull, Math.Log(pjap) - logNull - (Math.Log(prjap) - logPriorNull), logMarginalRatio);
    }

    /// <summary>Information collection and then distribution. Returns each node's PMAP.</summary>
    public double[] Pmaps(GraphPrior prior)
    {
        Collect(prior);
        (double None, double One, double Both) off = prior.Transition(false), on = prior.Transition(true);
        double[] pmaps = new double[nodes.Length];
        pmaps[0] = messages[0].On;
        for (int node = 0; node < nodes.Length; node++)
        {
            Distribute(nodes[node], 1 - pmaps[node], off);
            Distribute(nodes[node], pmaps[node], on);
        }

        return pmaps;

        // Given a node's state, its children's states depend only on the data below them.
        void Distribute(TreeNode node, double stateProbability, (double None, double One, double Both) transition)
        {
            Message left = MessageOf(node.Left), right = MessageOf(node.Right);
            double onlyLeft = transition.One * left.On * right.Off, onlyRight = transition.One * left.Off * right.On;
            double both = transition.Both * left.On * right.On;
            double scale = stateProbability / ((transition.None * left.Off * right.Off) + onlyLeft + onlyRight + both);
            AddTo(node.Left, scale * (onlyLeft + both));
            AddTo(node.Right, scale * (onlyRight + both));
        }

        void AddTo(int child, double probability)
        {
            if (child >= 0)
            {
                pmaps[child] = Math.Min(1, pmaps[child] + probability);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Message MessageOf(int child) => child < 0 ? Tip : messages[child];

    /// <summary>
    /// The posterior of a subtree from its own data: no node differs, its top does not but one below does, or its top does.
    /// Keeping the first apart gives PJAP without subtracting from 1.
    /// </summary>
    private readonly record struct Message(double AllNull, double OffAboveSignal, double On)
    {
        public double Off => AllNull + OffAboveSignal;
    }
}
