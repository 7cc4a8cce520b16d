using Bgcr.Core.Fitting;
using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>What one set of node fits says, once it has been passed over the tree.</summary>
internal sealed class TreeAnswer
{
    public TreeAnswer(AnalysisSpec spec, BinaryTree tree, CellGrid cells)
    {
        FitWorkload workload = (FitWorkload)cells.Workload;
        Fits = new NodeFit[cells.NodeCount];
        LogBayesFactors = new double[cells.NodeCount];
        for (int node = 0; node < Fits.Length; node++)
        {
            Fits[node] = workload.ReadFit(cells[node, 0]);
            LogBayesFactors[node] = Fits[node].LogBayesFactor;
        }

        Model = GraphModel.Of(spec, tree);
        Graph = new TreeGraph(tree, LogBayesFactors);
        Global = Model.Infer(Graph);
        Pmaps = Graph.Pmaps(Global.Prior);
        QValues = DecisionRule.QValues(Pmaps);
        Rule = DecisionRule.Of(spec);
        Decision = Rule.Decide(Global.Pjap, Pmaps, QValues);
    }

    public NodeFit[] Fits { get; }

    public double[] LogBayesFactors { get; }

    public GraphModel Model { get; }

    public TreeGraph Graph { get; }

    public GlobalPosterior Global { get; }

    public double[] Pmaps { get; }

    public double[] QValues { get; }

    public DecisionRule Rule { get; }

    public Decision Decision { get; }

    public bool Reports(int node) => Rule.Reports(Pmaps[node], QValues[node]);
}
