using System.Runtime.ExceptionServices;
using Bgcr.Core.Results;

namespace Bgcr.Core.Work;

/// <summary>Runs a job on the threads of this process.</summary>
internal static class LocalRunner
{
    // Enough items that no thread idles long at the end, and short enough for lively progress.
    private const int ItemsPerThread = 64;
    private const double LongestItemSeconds = 0.25;

    /// <param name="job">The job.</param>
    /// <param name="threads">How many threads to use, the caller's included.</param>
    /// <param name="progress">Told of each finished item, from any of the threads.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Result Run(Job job, int threads, IProgress<WorkProgress>? progress, CancellationToken cancellation) =>
        job.Combiner.Combine(job.NodeSets, Evaluate(job, threads, progress, cancellation), cancellation);

    public static CellGrid[] Evaluate(Job job, int threads, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        CellGrid[] grids = CellGrid.For(job);
        List<WorkItem> items = WorkSplitter.Split(job, Math.Min(LongestItemSeconds, WorkSplitter.Seconds(job) / ItemsPerThread / threads));
        long[] cellsDone = new long[grids.Length];
        int taken = -1;
        ExceptionDispatchInfo? failure = null;

        void Work()
        {
            try
            {
                ICellEvaluator?[] evaluators = new ICellEvaluator?[grids.Length];
                for (int next; failure is null && (next = Interlocked.Increment(ref taken)) < items.Count;)
                {
                    WorkItem item = items[next];
                    Workload workload = job.Workloads[item.Workload];
                    CellGrid grid = grids[item.Workload];
                    ICellEvaluator evaluator = evaluators[item.Workload] ??= workload.CreateEvaluator();
                    grid.Place(item, item.Evaluate(workload, evaluator, job.NodeSets[workload.NodeSet].AsSpan(item.FirstNode, item.NodeCount), cancellation));
                    long done = Interlocked.Add(ref cellsDone[item.Workload], (long)item.NodeCount * item.RoundCount);
                    progress?.Report(new WorkProgress(workload.Stage, done, (long)grid.NodeCount * grid.RoundCount));
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        Thread[] others = [.. Enumerable.Range(0, Math.Min(threads, items.Count) - 1).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(others, thread => thread.Start());
        Work();
        Array.ForEach(others, thread => thread.Join());
        failure?.Throw();
        return grids;
    }
}
