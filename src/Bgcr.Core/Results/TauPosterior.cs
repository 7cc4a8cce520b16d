namespace Bgcr.Core.Results;

/// <summary>The posterior of tau under a uniform prior from 0 to <see cref="TauMax"/> (the paper's Section 4.2).</summary>
public sealed record TauPosterior
{
    /// <summary>The upper end of the prior and of the search.</summary>
    public required double TauMax { get; init; }

    /// <summary>The posterior mean.</summary>
    public required double Mean { get; init; }

    /// <summary>The natural log of the Bayes factor of tau > 0 against tau = 0.</summary>
    public required double LogBayesFactor { get; init; }

    /// <summary>Ascending values of tau.</summary>
    public required IReadOnlyList<double> Grid { get; init; }

    /// <summary>The posterior density at each.</summary>
    public required IReadOnlyList<double> Density { get; init; }
}
