namespace Bgcr.Core.Results;

/// <summary>How each method fared in a simulation, as stored in <c>result.json</c>. Every figure and table is drawn from this alone.</summary>
public sealed record SimulationResult : Result
{
    /// <summary>The number of rounds.</summary>
    public required int RoundCount { get; init; }

    /// <summary>The number of samples that each round draws from.</summary>
    public required int SampleCount { get; init; }

    /// <summary>The number of analysed features.</summary>
    public required int FeatureCount { get; init; }

    /// <summary>The mean number of samples in each of the two groups.</summary>
    public required IReadOnlyList<double> GroupSizes { get; init; }

    /// <summary>The features that carry the signal; empty where each round draws its own.</summary>
    public required IReadOnlyList<string> SignalFeatures { get; init; }

    /// <summary>Everything left out before the first round, with its reason.</summary>
    public required IReadOnlyList<Dropped> Dropped { get; init; }

    /// <summary>The methods, in the spec's order.</summary>
    public required IReadOnlyList<SimulatedMethod> Methods { get; init; }

    /// <summary>In scenario C, each subset of the two covariates for each increase.</summary>
    public IReadOnlyList<SimulatedSubset>? Subsets { get; init; }

    /// <summary>The global p-value and the tests of features, for the null and each increase; null where taxa were not tested.</summary>
    public IReadOnlyList<SimulatedTaxa>? Taxa { get; init; }
}

/// <summary>The global p-value and the tests of features, at one size of the signal.</summary>
public sealed record SimulatedTaxa
{
    /// <summary>The signal's size in percent; 0 under the null.</summary>
    public required double Increase { get; init; }

    /// <summary>The share of rounds with a global p-value of at most 0.05.</summary>
    public required Estimate GlobalRejectionRate { get; init; }

    /// <summary>The mean number of reported features.</summary>
    public required Estimate ReportedCount { get; init; }

    /// <summary>The mean share of them that were not planted, or go the wrong way. A round with none counts as 0.</summary>
    public required Estimate FalseDiscoveryRate { get; init; }

    /// <summary>The mean share of the planted features that are reported in their direction.</summary>
    public Estimate? Power { get; init; }
}

/// <summary>One method across all rounds.</summary>
public sealed record SimulatedMethod
{
    /// <summary>Its name in the spec.</summary>
    public required string Name { get; init; }

    /// <summary>It gives a PJAP and rejects above <see cref="Threshold"/>; otherwise it gives a p-value and rejects at or below it.</summary>
    public required bool IsBayesian { get; init; }

    /// <summary>Where it rejects.</summary>
    public required double Threshold { get; init; }

    /// <summary>With no signal, where a rejection is a false alarm.</summary>
    public required SimulatedCase Null { get; init; }

    /// <summary>With each increase, where the rate of rejection is the power.</summary>
    public required IReadOnlyList<SimulatedCase> Signals { get; init; }
}

/// <summary>One method at one size of the signal.</summary>
public sealed record SimulatedCase
{
    /// <summary>The signal's size in percent; 0 under the null.</summary>
    public required double Increase { get; init; }

    /// <summary>The share of rounds in which the method rejects.</summary>
    public required Estimate RejectionRate { get; init; }

    /// <summary>The share of rounds with a PJAP above 0.95.</summary>
    public Estimate? ConfidentRate { get; init; }

    /// <summary>The area under the ROC curve against the null rounds.</summary>
    public Estimate? Auc { get; init; }

    /// <summary>This method's AUC less the first method's, whose standard error allows for their sharing the rounds.</summary>
    public Estimate? AucDifference { get; init; }

    /// <summary>The power at the threshold that at most 5% of the null rounds pass, which puts all methods on one footing.</summary>
    public double? CalibratedPower { get; init; }

    /// <summary>By round, what the ROC curve ranks: the log global Bayes factor, the test statistic, or 1 - p for permutations.</summary>
    public required IReadOnlyList<double> Scores { get; init; }

    /// <summary>By round, the PJAP or the p-value.</summary>
    public required IReadOnlyList<double> Probabilities { get; init; }

    /// <summary>By round, the estimate of tau, for the methods that have one.</summary>
    public IReadOnlyList<double>? Taus { get; init; }
}

/// <summary>One subset of scenario C's covariates, at one size of the signal.</summary>
public sealed record SimulatedSubset
{
    /// <summary>The signal's size in percent; 0 under the null.</summary>
    public required double Increase { get; init; }

    /// <summary>Its members, of <c>relevant</c> and <c>irrelevant</c>.</summary>
    public required IReadOnlyList<string> Covariates { get; init; }

    /// <summary>Its posterior probability, averaged over the rounds.</summary>
    public required Estimate Probability { get; init; }

    /// <summary>The share of rounds in which it is the most probable.</summary>
    public required Estimate ChosenRate { get; init; }

    /// <summary>The share of rounds in which BGCR rejects when adjusted for this subset.</summary>
    public required Estimate RejectionRate { get; init; }
}

/// <summary>A figure measured over the rounds of a simulation.</summary>
/// <param name="Value">The figure.</param>
/// <param name="StandardError">Its Monte Carlo error.</param>
public sealed record Estimate(double Value, double StandardError);
