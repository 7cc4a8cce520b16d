using System.Diagnostics;
using Bgcr.Core.Specs;
using Bgcr.Core.Work;
using Bgcr.Formats.Reading;
using Bgcr.Formats.Specs;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Intake;
using Microsoft.Extensions.Logging;

namespace Bgcr.Functions.Steps;

/// <summary>Reads the files once, and then plans and stores the comparisons' jobs one at a time.</summary>
internal sealed class PrepareStep(Step step, ServiceSettings settings, ILogger logger)
{
    /// <summary>A process that the system ends for its memory throws nothing, and its step would come back for ever.</summary>
    public const int MostOpenPreparations = 4;

    /// <summary>A batch that takes longer goes on in another activity, well before the 30-minute time-out.</summary>
    private static readonly TimeSpan TimeBudget = TimeSpan.FromMinutes(10);

    /// <summary>A batch that is over the limit is planned on for this long, to tell its whole cost.</summary>
    private static readonly TimeSpan RefusalBudget = TimeSpan.FromSeconds(20);

    private readonly CostLimit limit = new(settings);

    public async Task<Prepared> RunAsync(PrepareRequest request)
    {
        if (step.Record.OpenPreparations >= MostOpenPreparations)
        {
            string study = $"The service's process ended {MostOpenPreparations} times while reading this study. It probably";
            throw new ProblemException(Problem.TooLargeForMemory(study));
        }

        await step.UpdateRecordAsync(Begin);
        try
        {
            return await PrepareAsync(request);
        }
        finally
        {
            await step.Records.UpdateAsync(step.Record.Run, record => record with { OpenPreparations = 0 }, CancellationToken.None);
        }
    }

    private static AnalysisRecord Begin(AnalysisRecord record) => record with
    {
        OpenPreparations = record.OpenPreparations + 1,
        Status = record.Status.State == AnalysisState.Queued
            ? record.Status with { State = AnalysisState.Running, Stage = Stages.Preparing, Waiting = null }
            : record.Status,
    };

    private async Task<Prepared> PrepareAsync(PrepareRequest request)
    {
        long started = Stopwatch.GetTimestamp();
        SpecDocument spec = await StoredSpec.ReadAsync(step.Scratch, step.Cancellation);
        SharedInputs inputs = StudyPlanner.Read(spec.Comparisons[0], OpenInput, step.Cancellation);

        List<PreparedComparison> prepared = [];
        long nodes = request.NodesBefore;
        double seconds = request.SecondsBefore;
        int next = request.First;
        do
        {
            JobStore store = step.Job(next);
            JobPlan? plan = await store.FindPlanAsync(step.Cancellation);
            if (plan is null && await PlanAsync(inputs, spec.Comparisons[next], store) is { } job)
            {
                // Before the job is cut up, since one of years has millions of items.
                await RequireAffordableAsync(inputs, spec, next, seconds + WorkSplitter.Seconds(job));
                plan = await store.SaveAsync(job, JobPlan.Of(job, settings), step.Cancellation);
            }

            if (plan is not null)
            {
                prepared.Add(new PreparedComparison(next, plan.Items.Length));
                nodes += plan.CellCount();
                seconds += plan.Seconds();
            }
        }
        while (++next < spec.Comparisons.Count && Stopwatch.GetElapsedTime(started) < TimeBudget);

        await step.UpdateAsync(status => status with
        {
            NodesTotal = Math.Max(status.NodesTotal, nodes),
            EstimatedSeconds = Math.Max(status.EstimatedSeconds ?? 0, seconds),
        });
        PrepareRequest? rest = next < spec.Comparisons.Count ? new(request.Run, next, nodes, seconds) : null;
        return new Prepared([.. prepared], rest);
    }

    private Stream OpenInput(string name) => step.Scratch.OpenRead(step.Record.Inputs![name], step.Cancellation);

    /// <summary>Ends the analysis if the comparisons up to <paramref name="last"/> need too much.</summary>
    private async Task RequireAffordableAsync(SharedInputs inputs, SpecDocument spec, int last, double seconds)
    {
        if (limit.Allows(seconds))
        {
            return;
        }

        long started = Stopwatch.GetTimestamp();
        int next = last + 1;
        for (; next < spec.Comparisons.Count && Stopwatch.GetElapsedTime(started) < RefusalBudget; next++)
        {
            Job? job = await PlanAsync(inputs, spec.Comparisons[next], step.Job(next));
            seconds += job is null ? 0 : WorkSplitter.Seconds(job);
        }

        await step.UpdateAsync(status => status with { EstimatedSeconds = seconds });
        throw limit.Refusal(spec, seconds, isWhole: next == spec.Comparisons.Count);
    }

    /// <summary>Gives the job; or stores the comparison's error and gives null.</summary>
    private async Task<Job?> PlanAsync(SharedInputs inputs, AnalysisSpec spec, JobStore store)
    {
        try
        {
            return StudyPlanner.Plan(inputs.For(spec), spec, step.Cancellation);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // Planning touches no storage, so it would only fail in the same way again.
            Problem problem = logger.Explain(fault, step.Record.Status.Id, nameof(PrepareStep));
            await store.WriteOutcomeAsync(new ComparisonOutcome { Error = problem }, step.Cancellation);
            return null;
        }
    }
}
