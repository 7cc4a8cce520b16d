namespace Bgcr.Core.Results;

/// <summary>How the taxa were tested.</summary>
public sealed record TaxaTest
{
    /// <summary>Taxa are reported up to this q-value.</summary>
    public required double Fdr { get; init; }

    /// <summary>Each group but the reference, or the exposure.</summary>
    public required IReadOnlyList<TaxaContrast> Contrasts { get; init; }
}

/// <summary>One group against the reference group, on their samples alone; or the exposure.</summary>
public sealed record TaxaContrast
{
    /// <summary>The group or the exposure.</summary>
    public required string Name { get; init; }

    /// <summary>The number of relabellings.</summary>
    public required int RelabellingCount { get; init; }

    /// <summary>The median depths differed by more than 1.5 times, so the samples were thinned for these tests.</summary>
    public required bool DepthMatched { get; init; }

    /// <summary>The number of features in the reference.</summary>
    public required int ReferenceFeatureCount { get; init; }

    /// <summary>Their share of the reads.</summary>
    public required double ReferenceShare { get; init; }

    /// <summary>The p-value of the changes' clustering on the tree.</summary>
    public required double ClusteringPValue { get; init; }

    /// <summary>Changes cluster, so the features' q-values draw on their neighbours.</summary>
    public required bool SharesEvidence { get; init; }
}
