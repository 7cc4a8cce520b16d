namespace Bgcr.Core.Results;

/// <summary>The reported nodes, fitted again with a dispersion for each group: a group that is only more variable can look shifted.</summary>
public sealed record SpreadCheck
{
    /// <summary>The nodes that were fitted again: all that are reported, or the surest of them where that would take long.</summary>
    public required int CheckedNodeCount { get; init; }

    /// <summary>Those that are reported again, in the same direction.</summary>
    public required int SurvivingNodeCount { get; init; }
}
