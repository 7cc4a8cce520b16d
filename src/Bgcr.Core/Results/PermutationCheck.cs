namespace Bgcr.Core.Results;

/// <summary>How unusual the result is among relabellings of the samples.</summary>
public sealed record PermutationCheck
{
    /// <summary>The number of permutations.</summary>
    public required int Count { get; init; }

    /// <summary>The p-value of the global Bayes factor.</summary>
    public required double PValue { get; init; }

    /// <summary>How the labels were permuted, as a sentence.</summary>
    public required string Scheme { get; init; }

    /// <summary>What must hold for the p-values to be valid, as a sentence.</summary>
    public required string Assumption { get; init; }
}
