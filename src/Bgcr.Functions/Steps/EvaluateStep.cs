using Bgcr.Core.Work;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Orchestration;

namespace Bgcr.Functions.Steps;

/// <summary>Evaluates one work item from its own nodes' bytes.</summary>
internal static class EvaluateStep
{
    /// <summary>However many activities run, about one in this time counts the outputs and writes the status.</summary>
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(1);

    public static async Task<StepResult> RunAsync(Step step, ItemRequest request, JobCache cache)
    {
        CancellationToken cancellation = step.Cancellation;
        JobStore store = step.Job(request.Comparison);
        JobPlan plan = await cache.GetAsync((request.Run, request.Comparison), () => store.ReadPlanAsync(cancellation));
        if (await store.HasOutputAsync(plan, request.Item, cancellation))
        {
            return new StepResult();
        }

        PlannedItem item = plan.Items[request.Item];
        Workload workload = await cache.GetAsync(
            (request.Run, request.Comparison, item.Work.Workload), () => store.ReadWorkloadAsync(item.Work.Workload, cancellation));
        await ReportProgressAsync(step, workload.Stage);
        byte[][] nodes = await store.ReadNodesAsync(workload.NodeSet, item, cancellation);
        double[] output = item.Work.Evaluate(workload, workload.CreateEvaluator(), nodes, cancellation);
        await store.WriteOutputAsync(plan, request.Item, output, cancellation);
        return new StepResult();
    }

    private static async Task ReportProgressAsync(Step step, string stage)
    {
        AnalysisStatus seen = step.Record.Status;
        if (seen.Stage == Stages.Preparing || DateTime.UtcNow - seen.UpdatedAt >= ProgressInterval)
        {
            long done = await JobStore.CountDoneCellsAsync(step.Scratch, step.Cancellation);
            await step.UpdateAsync(status => done < status.NodesDone ? status : status with { Stage = stage, NodesDone = done });
        }
    }
}
