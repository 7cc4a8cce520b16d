namespace Bgcr.Core.Work;

/// <summary>How far one stage of a run has come.</summary>
/// <param name="Stage">What is being done, such as "fitting nodes".</param>
/// <param name="Done">The finished units of that stage.</param>
/// <param name="Total">All its units.</param>
public readonly record struct WorkProgress(string Stage, long Done, long Total);
