using System.Diagnostics;
using Bgcr.Core.Work;

namespace Bgcr.Functions.Steps;

/// <summary>
/// Evaluates a work item a little at a time, node by node and round by round. Cells are independent,
/// so neither a pause nor a move to another instance changes a digit.
/// </summary>
internal sealed class ItemEvaluation
{
    /// <summary>The clock is read after about this much work.</summary>
    private const double SliceSeconds = 0.1;

    private readonly PlannedItem item;
    private readonly Workload workload;
    private readonly ICellEvaluator evaluator;
    private readonly byte[][] nodes;
    private readonly double[] output;
    private readonly int cellsBefore;
    private int cellsDone;

    /// <summary>The last slice's time over its estimate. Nothing is taken on trust: the first slice is one cell.</summary>
    private double slowness = double.PositiveInfinity;

    /// <param name="item">The item.</param>
    /// <param name="workload">Its workload.</param>
    /// <param name="nodes">Its own nodes.</param>
    /// <param name="beginning">The <see cref="Output"/> of an earlier evaluation, to go on from.</param>
    public ItemEvaluation(PlannedItem item, Workload workload, byte[][] nodes, double[] beginning)
    {
        this.item = item;
        this.workload = workload;
        this.nodes = nodes;
        evaluator = workload.CreateEvaluator();
        output = new double[item.CellCount() * workload.Width];
        beginning.CopyTo(output, 0);
        cellsDone = cellsBefore = beginning.Length / workload.Width;
    }

    public bool IsComplete => cellsDone == item.CellCount();

    /// <summary>The cells that are done.</summary>
    public ReadOnlySpan<double> Output => output.AsSpan(0, cellsDone * workload.Width);

    public WorkDone Done => WorkOf(cellsDone);

    /// <summary>What has been done since the beginning that it was given.</summary>
    public WorkDone Gained => WorkOf(cellsDone - cellsBefore);

    /// <summary>Works until the item is complete or the time is over, and on at least one cell.</summary>
    public void Advance(TimeSpan time, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        while (!IsComplete)
        {
            cancellation.ThrowIfCancellationRequested();
            EvaluateSlice(cancellation);
            if (Stopwatch.GetElapsedTime(started) >= time)
            {
                return;
            }
        }
    }

    private WorkDone WorkOf(int cells) => new(cells, item.Seconds * cells / item.CellCount());

    private void EvaluateSlice(CancellationToken cancellation)
    {
        (int node, int round) = Math.DivRem(cellsDone, item.Work.RoundCount);
        int roundsLeft = item.Work.RoundCount - round;
        double estimate = Math.Max(workload.Cost(nodes[node]), 1e-9);
        int rounds = (int)Math.Clamp(SliceSeconds / (slowness * estimate), 1, roundsLeft);
        Span<double> cells = output.AsSpan(cellsDone * workload.Width, rounds * workload.Width);
        long started = Stopwatch.GetTimestamp();
        evaluator.Evaluate(nodes[node], item.Work.FirstRound + round, cells, cancellation);
        slowness = Stopwatch.GetElapsedTime(started).TotalSeconds / (rounds * estimate);
        cellsDone += rounds;
    }
}
