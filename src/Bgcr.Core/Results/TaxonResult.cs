namespace Bgcr.Core.Results;

/// <summary>One feature or named taxon in one contrast: did it change against the features that did not? This test is not in the paper.</summary>
public sealed record TaxonResult
{
    /// <summary>The <see cref="Rank"/> of a single feature.</summary>
    public const string FeatureRank = "feature";

    /// <summary><c>feature</c>, or the name of a rank of the taxonomy.</summary>
    public required string Rank { get; init; }

    /// <summary>The feature's id; or the taxon's name, with the taxon above it where several lineages use the name.</summary>
    public required string Id { get; init; }

    /// <summary>The plain name. A feature has that of its narrowest named taxon, or else its id.</summary>
    public required string Name { get; init; }

    /// <summary>The group that is compared with the reference group, or the exposure.</summary>
    public required string Contrast { get; init; }

    /// <summary>The natural log of the fold change; positive is higher outside the reference group. With an exposure it is per standard deviation.</summary>
    public double? Effect { get; init; }

    /// <summary>The lower end of its 95% interval.</summary>
    public double? EffectLower { get; init; }

    /// <summary>The upper end of its 95% interval.</summary>
    public double? EffectUpper { get; init; }

    /// <summary><c>lower</c>, <c>upper</c> or <c>both</c> where the data do not bound an end, whose number is then the limit of the search.</summary>
    public string? OpenEnd { get; init; }

    /// <summary>Its own test statistic, in standard deviations of the relabellings.</summary>
    public double? Z { get; init; }

    /// <summary>The two-sided p-value of that z among the relabellings, not adjusted for the number of taxa.</summary>
    public double? PValue { get; init; }

    /// <summary>The false discovery rate, within its rank and contrast, of the list that ends with this taxon.</summary>
    public double? QValue { get; init; }

    /// <summary>The q-value is within the level.</summary>
    public bool Reported { get; init; }

    /// <summary>Among the reported taxa that hold the same finding, this is the one that tells it.</summary>
    public bool Headline { get; init; }

    /// <summary>A feature that is reported only with the evidence of its neighbours on the tree.</summary>
    public bool RestsOnNeighbours { get; init; }

    /// <summary>The one group of the contrast's two that has any of its reads.</summary>
    public string? OnlyIn { get; init; }

    /// <summary>Why it was not tested. Its numbers are then null.</summary>
    public string? Untested { get; init; }

    /// <summary>For a feature: it is part of the reference.</summary>
    public bool? InReference { get; init; }

    /// <summary>A name per rank from the top down, empty where unassigned.</summary>
    public required IReadOnlyList<string> Lineage { get; init; }

    /// <summary>For each group, the share of its samples that have the taxon.</summary>
    public required IReadOnlyList<double> Prevalence { get; init; }

    /// <summary>For each group, the mean of the taxon's share of a sample's depth, unadjusted.</summary>
    public required IReadOnlyList<double> MeanShare { get; init; }

    /// <summary>Indexes into the result's features.</summary>
    public required IReadOnlyList<int> Features { get; init; }

    /// <summary>Its reads in each sample; kept in the first contrast's row, for the leading taxa, as far as a bounded size allows.</summary>
    public SampleReads? SampleReads { get; init; }
}

/// <summary>A taxon's reads in each sample that has any.</summary>
public sealed record SampleReads
{
    /// <summary>Indexes into the result's samples.</summary>
    public required IReadOnlyList<int> Samples { get; init; }

    /// <summary>The reads.</summary>
    public required IReadOnlyList<long> Reads { get; init; }
}
