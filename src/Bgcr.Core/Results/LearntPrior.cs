namespace Bgcr.Core.Results;

/// <summary>What all nodes say about the prior, given that some node differs. This prior is not in the paper.</summary>
public sealed record LearntPrior
{
    /// <summary>The posterior mean of alpha: how common changes are.</summary>
    public required double Alpha { get; init; }

    /// <summary>The posterior mean of tau: how they chain.</summary>
    public required double Tau { get; init; }

    /// <summary>The standard deviations of an effect that were weighed.</summary>
    public required IReadOnlyList<double> EffectSds { get; init; }

    /// <summary>The posterior probability of each.</summary>
    public required IReadOnlyList<double> EffectSdProbabilities { get; init; }
}
