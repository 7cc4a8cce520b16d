namespace Bgcr.Core.Data;

/// <summary>The metadata as text: what is missing and what is numeric is decided per comparison.</summary>
/// <param name="SampleIds">Distinct ids.</param>
/// <param name="Lines">The file line of each sample, counted from 1, for messages.</param>
/// <param name="Columns">Every column but the id.</param>
internal sealed record SampleMetadata(string[] SampleIds, int[] Lines, IReadOnlyList<MetadataColumn> Columns);

/// <summary>One column of the metadata.</summary>
/// <param name="Name">The header cell.</param>
/// <param name="Cells">One trimmed cell per sample. Numbers have a decimal point, whatever the file used.</param>
/// <param name="DeclaredType">The type that the file itself declares, as QIIME 2's <c>#q2:types</c> row does.</param>
/// <param name="HasNoMissing">The file declares that only empty cells are missing, so that a level such as <c>NA</c> is real.</param>
internal sealed record MetadataColumn(string Name, string[] Cells, ColumnType? DeclaredType = null, bool HasNoMissing = false);

internal enum ColumnType
{
    Categorical,
    Numeric,
}
