using Bgcr.Core.Work;

namespace Bgcr.Formats;

/// <summary>What a run needs beside its spec.</summary>
public sealed record RunOptions
{
    /// <summary>A study in memory, in place of the files that the spec would name.</summary>
    public StudyData? Data { get; init; }

    /// <summary>The threads to use; by default one per core. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told how far the run has come, from any of its threads.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }
}
