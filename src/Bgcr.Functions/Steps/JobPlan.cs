using Bgcr.Core.Work;

namespace Bgcr.Functions.Steps;

/// <summary>How one comparison's job is cut into activities.</summary>
/// <param name="NodeCounts">The size of each node set.</param>
/// <param name="WorkloadCount">The number of workloads.</param>
/// <param name="Items">One for each activity.</param>
internal sealed record JobPlan(int[] NodeCounts, int WorkloadCount, PlannedItem[] Items)
{
    /// <summary>A long job gets longer activities, so that it has about this many.</summary>
    private const int PlentyOfItems = 2000;

    /// <summary>Leaves a wide margin under the 30-minute time-out for a slower core or a poor estimate.</summary>
    private const double LongestItemSeconds = 120;

    public static JobPlan Of(Job job, ServiceSettings settings)
    {
        double seconds = Math.Max(settings.ActivitySeconds, Math.Min(WorkSplitter.Seconds(job) / PlentyOfItems, LongestItemSeconds));
        long[][] offsets = [.. job.NodeSets.Select(BinaryBlob.NodeOffsets)];
        PlannedItem Locate(WorkItem item)
        {
            long[] starts = offsets[job.Workloads[item.Workload].NodeSet];
            return new PlannedItem(item, starts[item.FirstNode], starts[item.FirstNode + item.NodeCount] - starts[item.FirstNode]);
        }

        PlannedItem[] items = [.. WorkSplitter.Split(job, seconds, settings.NodesPerActivity).Select(Locate)];
        return new JobPlan([.. job.NodeSets.Select(nodes => nodes.Length)], job.Workloads.Count, items);
    }

    public long CellCount() => Items.Sum(item => item.CellCount());
}

/// <summary>A work item, and the byte range of its nodes in their set's blob.</summary>
internal sealed record PlannedItem(WorkItem Work, long Offset, long Length)
{
    public long CellCount() => (long)Work.NodeCount * Work.RoundCount;
}
