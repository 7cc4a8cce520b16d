using Microsoft.DurableTask;

namespace Bgcr.Functions.Orchestration;

/// <summary>Retries are part of a history, so these cannot change within an orchestration version.</summary>
internal static class Retries
{
    /// <summary>Covers an outage of some four minutes. Bad input is a step's result, not an exception, and so is never retried.</summary>
    public static TaskOptions Step { get; } = new(new RetryPolicy(12, TimeSpan.FromSeconds(1), 2, TimeSpan.FromSeconds(30)));

    /// <summary>Only the last step can record the outcome, so it holds out for hours.</summary>
    public static TaskOptions LastStep { get; } = new(new RetryPolicy(50, TimeSpan.FromSeconds(1), 2, TimeSpan.FromMinutes(5)));
}
