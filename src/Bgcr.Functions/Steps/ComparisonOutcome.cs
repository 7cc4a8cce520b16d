using Bgcr.Core.Results;
using Bgcr.Functions.Analyses;

namespace Bgcr.Functions.Steps;

/// <summary>What the final status needs to know of one comparison: its error, or the gist of its result.</summary>
internal sealed record ComparisonOutcome
{
    public Problem? Error { get; init; }

    public BatchEntry? Entry { get; init; }

    public Verdict? Verdict { get; init; }

    public string? Summary { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public IReadOnlyList<ResultFile> Files { get; init; } = [];
}
