using Bgcr.Core.Specs;

namespace Bgcr.Core.Results;

/// <summary>How to repeat a run.</summary>
public sealed record Provenance
{
    /// <summary>The version of Bgcr.</summary>
    public required string Version { get; init; }

    /// <summary>The spec with its defaults filled in.</summary>
    public required AnalysisSpec Spec { get; init; }

    /// <summary>The files that were read.</summary>
    public required IReadOnlyList<InputRecord> Inputs { get; init; }
}

/// <summary>One input file.</summary>
public sealed record InputRecord
{
    /// <summary><c>table</c>, <c>tree</c>, <c>metadata</c> or <c>taxonomy</c>.</summary>
    public required string Role { get; init; }

    /// <summary>The file as the spec names it.</summary>
    public required string Name { get; init; }

    /// <summary>The format that it was read as, with the orientation of a table.</summary>
    public required string Format { get; init; }

    /// <summary>Its size as given.</summary>
    public required long Bytes { get; init; }

    /// <summary>The SHA-256 of its bytes as given, in lower-case hex.</summary>
    public required string Sha256 { get; init; }
}
