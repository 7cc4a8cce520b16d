using Bgcr.Core.Graph;
using Bgcr.Core.Studies;
using Bgcr.Core.Tests.Fitting;

namespace Bgcr.Core.Tests.Graph;

/// <summary>The posterior of a small tree by listing all its states, straight from the model's definition.</summary>
internal sealed class Enumeration
{
    private readonly double[] logJoint;

    public Enumeration(BinaryTree tree, IReadOnlyList<double> logBayesFactors, GraphPrior prior)
    {
        logJoint = [.. Enumerable.Range(0, 1 << tree.Nodes.Length).Select(states => tree.Nodes.Select((node, index) =>
        {
            int children = State(states, node.Left) + State(states, node.Right);
            double logit = prior.Alpha + (children >= 1 ? prior.Tau : 0) + (children == 2 ? prior.Kappa : 0);
            return (State(states, index) * (logit + logBayesFactors[index])) - Quadrature.LogSum([0, logit]);
        }).Sum())];
        LogMarginalRatio = Quadrature.LogSum(logJoint);
    }

    public double LogMarginalRatio { get; }

    public double LogNullProbability => logJoint[0] - LogMarginalRatio;

    public double LogOdds => Quadrature.LogSum(logJoint[1..]) - logJoint[0];

    public double Pmap(int node) => logJoint.Select((log, states) => State(states, node) * Math.Exp(log - LogMarginalRatio)).Sum();

    private static int State(int states, int node) => node < 0 ? 0 : (states >> node) & 1;
}
