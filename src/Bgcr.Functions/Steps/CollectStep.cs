using Bgcr.Functions.Analyses;
using Bgcr.Functions.Intake;

namespace Bgcr.Functions.Steps;

/// <summary>Looks again for the files of a spec that reached the inbox before them.</summary>
internal static class CollectStep
{
    public static async Task<StepResult> RunAsync(Step step, InboxIntake inbox)
    {
        AnalysisRecord? record = step.Record;
        if (record.Inputs is null)
        {
            AnalysisRecord found = await inbox.CollectAsync(record, await StoredSpec.ReadAsync(step.Scratch, step.Cancellation), step.Cancellation);

            // If this step ran twice, the inputs that were pinned first stand.
            record = await step.Records.UpdateAsync(record.Run, present => present.Inputs is null ? found : present, step.Cancellation);
        }

        return new StepResult(Waiting: record is { Inputs: null } && record.IsActive(step.Record.Run));
    }
}
