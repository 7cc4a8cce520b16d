using System.Text.Json.Serialization;

namespace Bgcr.Core.Results;

/// <summary>What every kind of result holds.</summary>
public abstract record Result
{
    /// <summary>The version of the stored format.</summary>
    [JsonPropertyOrder(-1)]
    public required int FormatVersion { get; init; }

    /// <summary>What the reader should know before trusting the numbers.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>How to repeat the run.</summary>
    public required Provenance Provenance { get; init; }
}
