using Bgcr.Core.Work;

namespace Bgcr.Functions.Steps;

/// <summary>How one comparison's job is cut into work items.</summary>
/// <param name="NodeCounts">The size of each node set.</param>
/// <param name="WorkloadCount">The number of workloads.</param>
/// <param name="Items">In the order in which they are started.</param>
internal sealed record JobPlan(int[] NodeCounts, int WorkloadCount, PlannedItem[] Items)
{
    /// <summary>A long job gets longer items, so that it has about this many.</summary>
    private const int PlentyOfItems = 2000;

    /// <summary>An item runs on one core at a time, so the last one must not keep the rest waiting long.</summary>
    private const double LongestItemSeconds = 120;

    public static JobPlan Of(Job job, ServiceSettings settings)
    {
        double stretched = Math.Min(WorkSplitter.Seconds(job) / PlentyOfItems, LongestItemSeconds);
        double seconds = Math.Max(settings.ActivitySeconds, stretched);
        long[][] offsets = [.. job.NodeSets.Select(BinaryBlob.NodeOffsets)];
        PlannedItem Locate(WorkItem item)
        {
            Workload workload = job.Workloads[item.Workload];
            int end = item.FirstNode + item.NodeCount;
            long[] starts = offsets[workload.NodeSet];
            double roundSeconds = job.NodeSets[workload.NodeSet][item.FirstNode..end].Sum(node => workload.Cost(node));
            long length = starts[end] - starts[item.FirstNode];
            return new PlannedItem(item, starts[item.FirstNode], length, roundSeconds * item.RoundCount);
        }

        PlannedItem[] items = [.. WorkSplitter.Split(job, seconds, settings.NodesPerActivity).Select(Locate)];
        return new JobPlan([.. job.NodeSets.Select(nodes => nodes.Length)], job.Workloads.Count, items);
    }

    public long CellCount() => Items.Sum(item => item.CellCount());

    public double Seconds() => Items.Sum(item => item.Seconds);
}

/// <summary>A work item, the byte range of its nodes in their set's blob, and its estimated time, which release 1 did not store.</summary>
internal sealed record PlannedItem(WorkItem Work, long Offset, long Length, double Seconds = 0)
{
    public long CellCount() => (long)Work.NodeCount * Work.RoundCount;
}
