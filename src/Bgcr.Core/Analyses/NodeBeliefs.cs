using Bgcr.Core.Fitting;
using Bgcr.Core.Graph;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Analyses;

/// <summary>Which nodes differ and by how much, under one prior.</summary>
internal abstract class NodeBeliefs
{
    public abstract double[] Pmaps { get; }

    /// <summary>The prior on the effect under which a node is fitted again for a check.</summary>
    public abstract NodeModel LeadingModel { get; }

    /// <summary>The posterior of each effect, given that the node differs.</summary>
    public abstract EffectPosterior[] EffectsAt(int node);

    /// <summary>Under <see cref="LeadingModel"/>.</summary>
    public abstract double LogBayesFactorAt(int node);

    public virtual bool ConvergedAt(int node) => true;

    /// <summary>The PMAPs if each node's log Bayes factor changed by so much, with the prior as it is.</summary>
    public abstract double[] PmapsAfter(double[] changes);

    protected static double[] Changed(double[] logBayesFactors, double[] changes) =>
        [.. logBayesFactors.Select((log, node) => log + changes[node])];
}

/// <summary>The paper's prior, at its estimate of tau.</summary>
internal sealed class PaperBeliefs(BinaryTree tree, NodeModel model, NodeFit[] fits, TreeGraph graph, GraphPrior prior) : NodeBeliefs
{
    public override double[] Pmaps { get; } = graph.Pmaps(prior);

    public override NodeModel LeadingModel => model;

    public override EffectPosterior[] EffectsAt(int node) => fits[node].Effects;

    public override double LogBayesFactorAt(int node) => fits[node].LogBayesFactor;

    public override double[] PmapsAfter(double[] changes) =>
        new TreeGraph(tree, Changed(Array.ConvertAll(fits, fit => fit.LogBayesFactor), changes)).Pmaps(prior);
}
