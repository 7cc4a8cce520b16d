using Bgcr.Functions.Analyses;

namespace Bgcr.Functions.Tests.Steps;

public sealed class PaceTests
{
    [Fact]
    public void The_time_left_follows_the_recent_pace_and_not_the_slow_start()
    {
        const double Estimate = 10_000;

        // A thousandth in ten seconds on one instance, and then a thousandth a second on ten.
        static ProgressMark At(int second) =>
            new(DateTime.UnixEpoch.AddSeconds(second), (Math.Min(second, 600) / 1e4) + (Math.Max(second - 600, 0) / 1e3));

        Pace pace = Pace.From(At(0));
        Assert.Null(pace.SecondsLeft(At(10), Estimate));
        Assert.Equal(9900, pace.SecondsLeft(At(100), Estimate)!.Value, 1.0);

        pace = Enumerable.Range(1, 740).Aggregate(pace, (known, second) => known.Including(At(second)));
        Assert.Equal(800, pace.SecondsLeft(At(740), Estimate)!.Value, 1.0);
    }
}
