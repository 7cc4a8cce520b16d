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
    private static readonly TimeSpan ShortestBasis = TimeSpan.FromSeconds(2);

    public static Pace From(ProgressMark start) => new(start, start);

    public Pace Including(ProgressMark now) =>
        now.At - Later.At >= Spacing && now.Progress > Later.Progress ? new Pace(Later, now) : this;

    /// <summary>Null until there is something to judge by.</summary>
    public double? SecondsLeft(ProgressMark now)
    {
        double gained = now.Progress - Earlier.Progress;
        TimeSpan taken = now.At - Earlier.At;
        return gained > 0 && taken >= ShortestBasis
            ? Math.Ceiling((1 - now.Progress) * taken.TotalSeconds / gained)
            : null;
    }
}
