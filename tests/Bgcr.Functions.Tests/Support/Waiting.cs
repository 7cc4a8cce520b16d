using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Bgcr.Functions.Tests.Support;

internal static class Waiting
{
    /// <summary>Only a failing test waits this long. On an overloaded machine a run can stall for a minute.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static async Task UntilAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string description = "")
    {
        for (Stopwatch waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(150, Cancellation))
        {
            Assert.True(waited.Elapsed < Patience, $"This never came true: {description}");
        }
    }

    public static Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string description = "") =>
        UntilAsync(() => Task.FromResult(condition()), description);
}
