using System.Diagnostics;
using Bgcr.Functions.Analyses;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;

namespace Bgcr.Functions.Orchestration;

/// <summary>What the task hub holds of an analysis: its orchestration and sub-orchestrations, whose ids all begin with its own.</summary>
internal static class History
{
    /// <summary>A child that has been called but has not begun is in no listing, and would outlive its parent. Within this time it begins.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    /// <summary>A host that is handling a late message for a terminated instance writes the instance's row again, even after a purge.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(120);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);

    /// <summary>Removes it all for an analysis that is over. What does not wind down by itself is terminated.</summary>
    public static async Task PurgeAsync(string id, DurableTaskClient durable, CancellationToken cancellation)
    {
        HashSet<string> terminated = [];
        for (Stopwatch waited = Stopwatch.StartNew(); waited.Elapsed < Limit; await Task.Delay(Poll, cancellation))
        {
            List<OrchestrationMetadata> instances = await durable.GetAllInstancesAsync(new(InstanceIdPrefix: id)).ToListAsync(cancellation);
            if (instances.Count == 0)
            {
                return;
            }

            if (instances.TrueForAll(instance => instance.IsCompleted))
            {
                await Parallel.ForEachAsync(instances, cancellation, async (instance, token) =>
                    await durable.PurgeInstanceAsync(instance.InstanceId, new PurgeInstanceOptions(Recursive: false), token));
                await Task.Delay(terminated.Count > 0 ? Settling : TimeSpan.Zero, cancellation);
            }
            else if (waited.Elapsed >= Grace)
            {
                foreach (OrchestrationMetadata instance in instances.Where(instance => !instance.IsCompleted && terminated.Add(instance.InstanceId)))
                {
                    // It may have ended meanwhile, which the host reports as an error. The next listing has the last word.
                    await durable.TerminateInstanceAsync(instance.InstanceId, options: null, cancellation)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }

        throw new ProblemException(StatusCodes.Status503ServiceUnavailable, "The analysis has not stopped yet. Delete it again in a minute.");
    }
}
