using System.Diagnostics;
using Bgcr.Core.Analyses;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Core.Work;
using Bgcr.Formats.Reading;
using Bgcr.Formats.Specs;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Intake;
using Bgcr.Functions.Orchestration;
using Microsoft.Extensions.Logging;

namespace Bgcr.Functions.Steps;

/// <summary>Reads the files once, and then plans and stores the comparisons' jobs one at a time.</summary>
internal sealed class PrepareStep(Step step, ServiceSettings settings, ILogger logger)
{
    /// <summary>A batch that takes longer goes on in another activity, well before the 30-minute time-out.</summary>
    private static readonly TimeSpan TimeBudget = TimeSpan.FromMinutes(10);

    public async Task<Prepared> RunAsync(PrepareRequest request)
    {
        long started = Stopwatch.GetTimestamp();
        await step.UpdateAsync(
            status => status.State == AnalysisState.Queued ? status with { State = AnalysisState.Running, Stage = Stages.Preparing } : status);
        SpecDocument spec = await StoredSpec.ReadAsync(step.Scratch, step.Cancellation);
        Dataset dataset = DatasetReader.Read(
            spec.Comparisons[0], name => step.Scratch.OpenRead(step.Record.Inputs![name], step.Cancellation), step.Cancellation);

        List<PreparedComparison> prepared = [];
        long nodes = request.NodesBefore;
        int next = request.First;
        do
        {
            JobStore store = step.Job(next);
            if ((await store.FindPlanAsync(step.Cancellation) ?? await PlanAsync(dataset, spec.Comparisons[next], store)) is { } plan)
            {
                prepared.Add(new PreparedComparison(next, plan.Items.Length));
                nodes += plan.CellCount();
            }
        }
        while (++next < spec.Comparisons.Count && Stopwatch.GetElapsedTime(started) < TimeBudget);

        await step.UpdateAsync(status => status with { NodesTotal = Math.Max(status.NodesTotal, nodes) });
        return new Prepared([.. prepared], next < spec.Comparisons.Count ? request with { First = next, NodesBefore = nodes } : null);
    }

    /// <summary>Gives the stored plan; or stores the comparison's error and gives null.</summary>
    private async Task<JobPlan?> PlanAsync(Dataset dataset, AnalysisSpec spec, JobStore store)
    {
        Job job;
        JobPlan plan;
        try
        {
            job = JobPlanner.Plan(dataset, spec, step.Cancellation);
            plan = JobPlan.Of(job, settings);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // Planning touches no storage, so it would only fail in the same way again.
            Problem problem = logger.Explain(fault, step.Record.Status.Id, nameof(Activities.Prepare));
            await store.WriteOutcomeAsync(new ComparisonOutcome { Error = problem }, step.Cancellation);
            return null;
        }

        return await store.SaveAsync(job, plan, step.Cancellation);
    }
}
