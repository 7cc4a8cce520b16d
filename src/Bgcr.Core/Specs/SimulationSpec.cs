namespace Bgcr.Core.Specs;

/// <summary>
/// A simulation on the user's own samples: each round splits them at random into two groups, tests them as they are, and tests them again with a
/// signal planted in the second group. Each property is a key of the spec's <c>simulation</c> object and a flag of <c>bgcr simulate</c>.
/// </summary>
public sealed record SimulationSpec
{
    /// <summary>What is planted.</summary>
    public SimulationScenario Scenario { get; init; }

    /// <summary>The number of random splits.</summary>
    public int Rounds { get; init; } = 200;

    /// <summary>The percentages by which the signal's counts are increased, each tried in every round; the paper's for the scenario when empty.</summary>
    public IReadOnlyList<double> Increases { get; init; } = [];

    /// <summary>The features that carry the signal, in scenario III from the weakest to the strongest; chosen by the scenario's rule when empty.</summary>
    public IReadOnlyList<string> Signal { get; init; } = [];

    /// <summary>The number of features that scenario II draws in each round; 8 by default.</summary>
    public int? SignalCount { get; init; }

    /// <summary>The sizes of the two groups, counted in subjects where there is a subject column; two halves of the study when empty.</summary>
    public IReadOnlyList<int> GroupSizes { get; init; } = [];

    /// <summary>The methods to score; those that suit the design when empty.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>Draws two samples of each subject, one for each group, in place of splitting whole subjects.</summary>
    public bool Paired { get; init; }

    /// <summary>Keeps only this fraction of the second group's reads, as if it were sequenced less deeply.</summary>
    public double? Thin { get; init; }

    /// <summary>
    /// Adds this much correlation between the reads of a sample at every node in the second group, leaving its expected shares as they are.
    /// </summary>
    public double? Overdispersion { get; init; }

    /// <summary>Scenario IV's confounder: a metadata column, of which one level has more of a feature and is mostly in the first group.</summary>
    public string? Confounder { get; init; }

    /// <summary>That level; by default the last in ordinal order.</summary>
    public string? ConfounderLevel { get; init; }

    /// <summary>The feature that follows the confounder in scenario IV, or the covariate in scenario C; by default drawn in each round.</summary>
    public string? ConfoundedFeature { get; init; }

    /// <summary>The percentage by which that feature is increased; 175 by default.</summary>
    public double? ConfounderIncrease { get; init; }

    /// <summary>The share of scenario IV's first group that has the confounder's level, and of the second group that has not; 0.8 by default.</summary>
    public double? Imbalance { get; init; }

    /// <summary>The mean of scenario C's relevant covariate in the second group; 0 by default, as in the first group.</summary>
    public double? CovariateShift { get; init; }

    /// <summary>First leaves out samples that have more reads than this in any of the features that are altered in every round.</summary>
    public long? MaxReads { get; init; }
}
