namespace Bgcr.Core.Work;

/// <summary>Cuts a job into work items of about equal cost.</summary>
internal static class WorkSplitter
{
    /// <param name="job">The job.</param>
    /// <param name="targetSeconds">The estimated time of an item on one core. A single cell may exceed it.</param>
    /// <param name="nodesPerItem">Fixes the number of nodes in an item, whatever they cost.</param>
    public static List<WorkItem> Split(Job job, double targetSeconds, int? nodesPerItem = null)
    {
        List<WorkItem> items = [];
        for (int index = 0; index < job.Workloads.Count; index++)
        {
            Workload workload = job.Workloads[index];
            byte[][] nodes = job.NodeSets[workload.NodeSet];
            for (int first = 0, end; first < nodes.Length; first = end)
            {
                double roundSeconds = workload.Cost(nodes[first]);
                for (end = first + 1; end < nodes.Length; end++)
                {
                    double withNext = roundSeconds + workload.Cost(nodes[end]);
                    if (nodesPerItem is { } size ? end - first == size : withNext * workload.RoundCount > targetSeconds)
                    {
                        break;
                    }

                    roundSeconds = withNext;
                }

                int roundsPerItem = (int)Math.Clamp(targetSeconds / roundSeconds, 1, workload.RoundCount);
                for (int round = 0; round < workload.RoundCount; round += roundsPerItem)
                {
                    items.Add(new WorkItem(index, first, end - first, round, Math.Min(roundsPerItem, workload.RoundCount - round)));
                }
            }
        }

        return items;
    }

    /// <summary>The estimated time of the whole job on one core.</summary>
    public static double Seconds(Job job) =>
        job.Workloads.Sum(workload => workload.RoundCount * job.NodeSets[workload.NodeSet].Sum(node => workload.Cost(node)));
}
