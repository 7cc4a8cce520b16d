using Bgcr.Core.Work;

namespace Bgcr.Core.Simulation;

/// <summary>
/// Evaluates one of the analysis's own workloads on a round's tables, the null first. A signal changes only the nodes above it,
/// so a node whose counts are those of the null keeps the null's cells.
/// </summary>
internal sealed class ReusedCells(Workload workload, CancellationToken cancellation)
{
    private readonly ICellEvaluator evaluator = workload.CreateEvaluator();
    private byte[][]? nullNodes;
    private double[][]? nullCells;

    public Workload Workload => workload;

    /// <summary>How many nodes have been evaluated afresh.</summary>
    public int Evaluations { get; private set; }

    public CellGrid Evaluate(byte[][] nodes)
    {
        CellGrid grid = new(workload, nodes.Length);
        double[][] cells = new double[nodes.Length][];
        for (int node = 0; node < nodes.Length; node++)
        {
            WorkItem item = new(0, node, 1, 0, workload.RoundCount);
            bool isUntouched = nullNodes is not null && nodes[node].AsSpan().SequenceEqual(nullNodes[node]);
            Evaluations += isUntouched ? 0 : 1;
            cells[node] = isUntouched ? nullCells![node] : item.Evaluate(workload, evaluator, nodes.AsSpan(node, 1), cancellation);
            grid.Place(item, cells[node]);
        }

        nullNodes ??= nodes;
        nullCells ??= cells;
        return grid;
    }
}
