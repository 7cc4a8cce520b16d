namespace Bgcr.Core.Results;

/// <summary>How each side of a node moved against the taxa's reference: 1 is higher outside the reference group, -1 lower, and 0 not clear.</summary>
public sealed record SideChanges
{
    /// <summary>The group with the node's largest effect, or the exposure.</summary>
    public required string Contrast { get; init; }

    /// <summary>The left side.</summary>
    public required int Left { get; init; }

    /// <summary>The right side.</summary>
    public required int Right { get; init; }
}
