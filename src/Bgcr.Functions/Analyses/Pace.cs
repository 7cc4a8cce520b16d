namespace Bgcr.Functions.Analyses;

/// <summary>The share of an analysis's work that was done at some time.</summary>
internal sealed record ProgressMark(DateTime At, double Progress);

/// <summary>
/// Two recent marks of progress. The time left is judged from the earlier one, and not from the start,
/// since instances and other analyses come and go.
/// </summary>
internal sealed record Pace(ProgressMark Earlier, ProgressMark Later)
{
    private static readonly TimeSpan Spacing = TimeSpan.FromSeconds(45);

    public static Pace From(ProgressMark start) => new(start, start);

    public Pace Including(ProgressMark now) =>
        now.At - Later.At >= Spacing && now.Progress > Later.Progress ? new Pace(Later, now) : this;

    /// <summary>Null until there is enough to judge by: the first moments go on starting up, and long work is stored in lumps.</summary>
    /// <param name="now">The latest progress.</param>
    /// <param name="estimatedSeconds">The computing time of the whole analysis.</param>
    public double? SecondsLeft(ProgressMark now, double estimatedSeconds)
    {
        double gained = now.Progress - Earlier.Progress;
        double taken = (now.At - Earlier.At).TotalSeconds;
        bool hasGainedMuch = gained >= 0.05 || gained * estimatedSeconds >= 2;
        double shortestBasis = hasGainedMuch ? Math.Clamp(estimatedSeconds / 200, 2, Spacing.TotalSeconds) : Spacing.TotalSeconds;
        return gained > 0 && taken >= shortestBasis ? Math.Ceiling((1 - now.Progress) * taken / gained) : null;
    }
}
