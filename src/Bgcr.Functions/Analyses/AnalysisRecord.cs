namespace Bgcr.Functions.Analyses;

/// <summary>The one source of truth about an analysis. It outlives the orchestration's history, and every step obeys it.</summary>
/// <param name="Run">The submission that won the id.</param>
/// <param name="Status">What users see.</param>
internal sealed record AnalysisRecord(RunId Run, AnalysisStatus Status)
{
    /// <summary>Counts the changes, so that an older status never overwrites a newer one.</summary>
    public int Revision { get; init; }

    /// <summary>A hash of an HTTP submission's content, which a retry must match.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>For each file that the spec names, its pinned copy in the scratch folder; null until all are there.</summary>
    public IReadOnlyDictionary<string, string>? Inputs { get; init; }

    /// <summary>By role, the names of the files that are kept for a rerun; null if none are.</summary>
    public IReadOnlyDictionary<string, string>? KeptFiles { get; init; }

    /// <summary>How often the files have begun to be read without that coming to any end.</summary>
    public int OpenPreparations { get; init; }

    /// <summary>Null until the work is planned and under way.</summary>
    public Pace? Pace { get; init; }

    public bool IsActive(RunId run) => Run == run && !Status.IsFinal();
}
