using Bgcr.Functions.Analyses;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;

namespace Bgcr.Functions.Orchestration;

/// <summary>
/// Wait for the inputs, prepare, fan out, combine, finish. Running instances replay on whatever code is deployed, so any change to the order
/// of calls or to the constants below needs a new <c>defaultVersion</c> in host.json and a branch on <c>context.Version</c>.
/// </summary>
internal static class Orchestrators
{
    /// <summary>The most tasks in one history. A wider fan-out becomes a tree of sub-orchestrations, which keeps every replay short.</summary>
    private const int Width = 128;

    /// <summary>Four full sub-orchestrations keep 500 cores busy without flooding the queue that other analyses share.</summary>
    private const int RangesAtOnce = 4;

    private const int ComparisonsAtOnce = 32;
    private const int LongestInputPollSeconds = 15;

    /// <summary>Covers an outage of some four minutes. Bad input is a step's result, not an exception, and so is never retried.</summary>
    private static readonly TaskOptions Retrying = new(new RetryPolicy(12, TimeSpan.FromSeconds(1), 2, TimeSpan.FromSeconds(30)));

    /// <summary>Only the last step can record the outcome, so it holds out for hours.</summary>
    private static readonly TaskOptions Persisting = new(new RetryPolicy(50, TimeSpan.FromSeconds(1), 2, TimeSpan.FromMinutes(5)));

    [Function(nameof(RunAnalysis))]
    public static async Task RunAnalysis([OrchestrationTrigger] TaskOrchestrationContext context, AnalysisStart start)
    {
        try
        {
            if (start.AwaitsInputs)
            {
                await AwaitInputsAsync(context, start.Run);
            }

            List<ItemRange> comparisons = await PrepareAsync(context, start.Run);
            if (comparisons is [ItemRange only])
            {
                await RunComparison(context, only);
            }
            else
            {
                await ThrottleAsync(
                    comparisons, ComparisonsAtOnce, items => CallChildAsync(context, nameof(RunComparison), $"c{items.Comparison}", items));
            }
        }
        catch (TaskFailedException)
        {
            // The step has logged its fault. Finish reports every comparison that has no outcome as failed.
        }

        await context.CallActivityAsync<StepResult>(nameof(Activities.Finish), start.Run, Persisting);
    }

    [Function(nameof(RunComparison))]
    public static async Task<StepResult> RunComparison([OrchestrationTrigger] TaskOrchestrationContext context, ItemRange items)
    {
        try
        {
            StepResult evaluated = await FanOut(context, items);
            return evaluated.Stopped
                ? evaluated
                : await context.CallActivityAsync<StepResult>(nameof(Activities.Combine), new CombineRequest(items.Run, items.Comparison), Retrying);
        }
        catch (TaskFailedException)
        {
            // One comparison does not sink the rest of its batch.
            return new StepResult();
        }
    }

    [Function(nameof(FanOut))]
    public static async Task<StepResult> FanOut([OrchestrationTrigger] TaskOrchestrationContext context, ItemRange items)
    {
        if (items.Count <= Width)
        {
            return await ThrottleAsync(Enumerable.Range(items.First, items.Count), Width, item =>
                context.CallActivityAsync<StepResult>(nameof(Activities.Evaluate), new ItemRequest(items.Run, items.Comparison, item), Retrying));
        }

        int size = Width;
        while (items.Count > (long)size * Width)
        {
            size *= Width;
        }

        IEnumerable<ItemRange> parts = Enumerable.Range(0, (items.Count + size - 1) / size)
            .Select(part => items with { First = items.First + (part * size), Count = Math.Min(size, items.Count - (part * size)) });
        return await ThrottleAsync(parts, RangesAtOnce, part => CallChildAsync(context, nameof(FanOut), $"{part.First}", part));
    }

    private static async Task AwaitInputsAsync(TaskOrchestrationContext context, RunId run)
    {
        for (int seconds = 1; ; seconds = Math.Min(2 * seconds, LongestInputPollSeconds))
        {
            await context.CreateTimer(TimeSpan.FromSeconds(seconds), CancellationToken.None);
            if (!(await context.CallActivityAsync<StepResult>(nameof(Activities.CollectInputs), run, Retrying)).Waiting)
            {
                return;
            }
        }
    }

    private static async Task<List<ItemRange>> PrepareAsync(TaskOrchestrationContext context, RunId run)
    {
        List<ItemRange> comparisons = [];
        for (PrepareRequest? request = new(run, 0, 0); request is not null;)
        {
            Prepared prepared = await context.CallActivityAsync<Prepared>(nameof(Activities.Prepare), request, Retrying);
            comparisons.AddRange(prepared.Comparisons.Select(ready => new ItemRange(run, ready.Comparison, 0, ready.ItemCount)));
            request = prepared.Next;
        }

        return comparisons;
    }

    // A child's id begins with its parent's, which is how a deletion finds them all.
    private static Task<StepResult> CallChildAsync(TaskOrchestrationContext context, string name, string suffix, ItemRange items) =>
        context.CallSubOrchestratorAsync<StepResult>(name, items, new SubOrchestrationOptions(instanceId: $"{context.InstanceId}-{suffix}"));

    /// <summary>Keeps some tasks going at a time, and starts no more once one has failed or found the analysis over.</summary>
    private static async Task<StepResult> ThrottleAsync<T>(IEnumerable<T> inputs, int atOnce, Func<T, Task<StepResult>> start)
    {
        List<Task<StepResult>> running = [];
        foreach (T input in inputs)
        {
            if (running.Count == atOnce)
            {
                Task<StepResult> done = await Task.WhenAny(running);
                if (done.IsFaulted || (await done).Stopped)
                {
                    break;
                }

                running.Remove(done);
            }

            running.Add(start(input));
        }

        return new StepResult(Stopped: (await Task.WhenAll(running)).Any(result => result.Stopped));
    }
}
