using Bgcr.Core.Results;
using Bgcr.Core.Work;
using Bgcr.Formats.Specs;
using Bgcr.Formats.Writing;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Intake;
using Bgcr.Reports;
using Bgcr.Reports.Wording;

namespace Bgcr.Functions.Steps;

/// <summary>Fans one comparison in, and writes its result files.</summary>
internal static class CombineStep
{
    public static async Task<StepResult> RunAsync(Step step, int comparison)
    {
        await ProgressReport.WriteAsync(step, Stages.Combining);
        JobStore store = step.Job(comparison);
        ComparisonOutcome outcome;
        try
        {
            outcome = await WriteAsync(step, comparison, await CombineAsync(store, step.Cancellation));
        }
        catch (Exception fault) when (Problem.Of(fault) is { } problem)
        {
            outcome = new ComparisonOutcome { Error = problem };
        }
        finally
        {
            // A deletion does not wait for running steps, so what was written after it is taken back.
            if (await step.Records.FindAsync(step.Record.Status.Id, CancellationToken.None) is null)
            {
                await step.Results.DeleteAllAsync(CancellationToken.None);
            }
        }

        await store.WriteOutcomeAsync(outcome, step.Cancellation);
        return new StepResult();
    }

    private static async Task<Result> CombineAsync(JobStore store, CancellationToken cancellation)
    {
        JobPlan plan = await store.ReadPlanAsync(cancellation);
        Combiner combiner = await store.ReadCombinerAsync(cancellation);
        CellGrid[] outputs = await store.ReadOutputsAsync(plan, cancellation);
        byte[][][] nodeSets = [.. plan.NodeCounts.Select((count, set) => store.ReadNodeSet(set, count, cancellation))];

        // An instance runs an activity for each of its cores.
        return combiner.Combine(nodeSets, outputs, threads: 1, cancellation);
    }

    private static async Task<ComparisonOutcome> WriteAsync(Step step, int comparison, Result result)
    {
        SpecDocument spec = await StoredSpec.ReadAsync(step.Scratch, step.Cancellation);
        string folder = BatchSummary.Folders(spec.Comparisons)[comparison];
        BatchEntry entry = BatchSummary.Entry(spec.Comparisons[comparison], folder, result);
        return new ComparisonOutcome
        {
            Files = await step.WriteResultsAsync(spec.IsBatch ? $"{folder}/" : "", [.. ResultFiles.Of(result), .. ReportFiles.Of(result)]),
            Entry = entry,
            Warnings = result.Warnings,
            Summary = TextSummary.Of(result),
            Verdict = result is AnalysisResult analysis ? VerdictOf(analysis, entry) : null,
        };
    }

    private static Verdict VerdictOf(AnalysisResult result, BatchEntry entry) => new(
        result.Evidence, result.Pjap, result.LogBayesFactor, result.Decision.RejectNull, result.Decision.ReportedCount, result.IsInDoubt())
    {
        Headline = VerdictWording.Headline(result),
        GlobalPValue = entry.GlobalPValue,
        TaxaCount = entry.TaxaCount,
    };
}
