namespace Bgcr.Core.Results;

/// <summary>The answer for one comparison, as stored in <c>result.json</c>. Every figure and report is drawn from this alone.</summary>
public sealed record AnalysisResult : Result
{
    /// <summary>The number of analysed samples.</summary>
    public required int SampleCount { get; init; }

    /// <summary>The number of analysed features.</summary>
    public required int FeatureCount { get; init; }

    /// <summary>The total over analysed samples and features.</summary>
    public required long ReadCount { get; init; }

    /// <summary>The number of subjects, where they have a random intercept.</summary>
    public int? SubjectCount { get; init; }

    /// <summary>The groups, reference first. With a numeric exposure there is one, which holds every sample.</summary>
    public required IReadOnlyList<GroupSummary> Groups { get; init; }

    /// <summary>The numeric exposure that was tested in place of groups.</summary>
    public ExposureSummary? Exposure { get; init; }

    /// <summary>What was adjusted for, and its balance across the groups.</summary>
    public required IReadOnlyList<CovariateSummary> Covariates { get; init; }

    /// <summary>The posterior probability that some node differs.</summary>
    public required double Pjap { get; init; }

    /// <summary>ln(1 - PJAP), exact where PJAP rounds to 1.</summary>
    public required double LogNullProbability { get; init; }

    /// <summary>PJAP with independent nodes, tau = kappa = 0.</summary>
    public required double PjapBcr { get; init; }

    /// <summary>The prior probability that some node differs.</summary>
    public required double Prjap { get; init; }

    /// <summary>The natural log of the global Bayes factor: posterior odds of a difference over prior odds.</summary>
    public required double LogBayesFactor { get; init; }

    /// <summary>The global Bayes factor in words.</summary>
    public required EvidenceGrade Evidence { get; init; }

    /// <summary>The natural log of the data's marginal likelihood at this tau, without the binomial coefficients.</summary>
    public required double LogMarginalLikelihood { get; init; }

    /// <summary>The prior log odds of a difference at a node whose children have none.</summary>
    public required double Alpha { get; init; }

    /// <summary>The gain in log odds from a child that differs.</summary>
    public required double Tau { get; init; }

    /// <summary>The further gain when both children differ.</summary>
    public required double Kappa { get; init; }

    /// <summary>What the data say about tau.</summary>
    public required TauPosterior TauPosterior { get; init; }

    /// <summary>The decisions and their expected errors.</summary>
    public required Decision Decision { get; init; }

    /// <summary>The depth-matched analysis, which runs unasked when the groups' median depths differ by more than 1.5 times.</summary>
    public DepthCheck? DepthCheck { get; init; }

    /// <summary>The permutation check, where it was asked for.</summary>
    public PermutationCheck? Permutation { get; init; }

    /// <summary>The posterior over subsets of the covariates, where it was asked for.</summary>
    public CovariateSelection? CovariateSelection { get; init; }

    /// <summary>Everything left out, with its reason.</summary>
    public required IReadOnlyList<Dropped> Dropped { get; init; }

    /// <summary>The internal nodes in preorder: the root first, and a node's left side before its right.</summary>
    public required IReadOnlyList<NodeResult> Nodes { get; init; }

    /// <summary>The names of the ranks in the features' lineages; empty without a taxonomy.</summary>
    public required IReadOnlyList<string> Ranks { get; init; }

    /// <summary>The analysed features, in the order of the tree's tips.</summary>
    public required IReadOnlyList<FeatureSummary> Features { get; init; }

    /// <summary>The analysed samples.</summary>
    public required IReadOnlyList<SampleSummary> Samples { get; init; }
}
