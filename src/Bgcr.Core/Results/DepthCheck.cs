namespace Bgcr.Core.Results;

/// <summary>The same analysis after thinning every group to the same depths.</summary>
public sealed record DepthCheck
{
    /// <summary>The largest group's median depth over the smallest's, before thinning.</summary>
    public required double DepthRatio { get; init; }

    /// <summary>PJAP after thinning.</summary>
    public required double Pjap { get; init; }

    /// <summary>The natural log of the global Bayes factor after thinning.</summary>
    public required double LogBayesFactor { get; init; }

    /// <summary>That Bayes factor in words.</summary>
    public required EvidenceGrade Evidence { get; init; }

    /// <summary>Both analyses are inconclusive, or both point the same way and reach the same decision.</summary>
    public required bool VerdictSurvives { get; init; }

    /// <summary>The reported nodes that are reported again, in the same direction.</summary>
    public required int SurvivingNodeCount { get; init; }
}
