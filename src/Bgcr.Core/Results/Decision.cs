namespace Bgcr.Core.Results;

/// <summary>The decisions of the paper's Supplement B.</summary>
public sealed record Decision
{
    /// <summary>PJAP is above its threshold: the paper's rule.</summary>
    public required bool RejectNull { get; init; }

    /// <summary>That threshold.</summary>
    public required double PjapThreshold { get; init; }

    /// <summary>Nodes above this PMAP are reported; null where <see cref="Fdr"/> chose the list.</summary>
    public double? PmapThreshold { get; init; }

    /// <summary>The false discovery rate that the list was held to.</summary>
    public double? Fdr { get; init; }

    /// <summary>The number of reported nodes.</summary>
    public required int ReportedCount { get; init; }

    /// <summary>The posterior expected number of reported nodes that do not differ.</summary>
    public required double ExpectedFalseDiscoveries { get; init; }

    /// <summary>The posterior expected number of other nodes that do.</summary>
    public required double ExpectedFalseNegatives { get; init; }
}
