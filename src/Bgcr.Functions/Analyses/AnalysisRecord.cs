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

    public bool IsActive(RunId run) => Run == run && !Status.IsFinal();
}
