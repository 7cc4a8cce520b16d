namespace Bgcr.Core.Results;

/// <summary>The posterior over subsets of the covariates (the paper's Supplement C).</summary>
public sealed record CovariateSelection
{
    /// <summary>Why a low probability is no reason to drop a confounder.</summary>
    public required string Caution { get; init; }

    /// <summary>Each covariate's posterior probability of being in the model.</summary>
    public required IReadOnlyList<CovariateInclusion> Inclusion { get; init; }

    /// <summary>Every subset, the most probable first.</summary>
    public required IReadOnlyList<CovariateSubset> Subsets { get; init; }
}

/// <summary>One covariate across all subsets.</summary>
public sealed record CovariateInclusion
{
    /// <summary>The covariate or interaction.</summary>
    public required string Name { get; init; }

    /// <summary>The posterior probability of the subsets that hold it.</summary>
    public required double Probability { get; init; }
}

/// <summary>One subset of the covariates.</summary>
public sealed record CovariateSubset
{
    /// <summary>Its members.</summary>
    public required IReadOnlyList<string> Covariates { get; init; }

    /// <summary>Its posterior probability.</summary>
    public required double Probability { get; init; }

    /// <summary>The natural log of the data's marginal likelihood with it.</summary>
    public required double LogMarginalLikelihood { get; init; }

    /// <summary>The PJAP that it alone would give.</summary>
    public required double Pjap { get; init; }
}
