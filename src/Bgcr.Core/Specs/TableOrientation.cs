namespace Bgcr.Core.Specs;

/// <summary>How a text or spreadsheet table is laid out.</summary>
public enum TableOrientation
{
    /// <summary>Inferred from the ids.</summary>
    Auto,

    /// <summary>A row for each feature and a column for each sample.</summary>
    FeaturesInRows,

    /// <summary>A row for each sample and a column for each feature.</summary>
    SamplesInRows,
}
