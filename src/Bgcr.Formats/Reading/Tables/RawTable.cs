using Bgcr.Core.Data;
using Bgcr.Core.Specs;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>A table as it lies in its file, before the other files have shown which way round it is.</summary>
internal sealed record RawTable(string[] RowIds, string[] ColumnIds, CellCollector Cells)
{
    /// <summary>The orientation that the format prescribes.</summary>
    public TableOrientation Fixed { get; init; }

    /// <summary>The orientation that the headers suggest.</summary>
    public TableOrientation Hint { get; init; }

    /// <summary>Each row's line, where the format has lines.</summary>
    public int[]? RowLines { get; init; }

    public int? HeaderLine { get; init; }

    /// <summary>The header of the column of row ids.</summary>
    public string Corner { get; init; } = "";

    /// <summary>Columns that were set aside as not holding counts, with the first cell of each.</summary>
    public IReadOnlyList<(string Name, string FirstCell)> OtherColumns { get; init; } = [];

    /// <summary>Lineages that the file holds beside the counts.</summary>
    public Taxonomy? Taxonomy { get; init; }

    /// <summary>A Newick tree that the file holds.</summary>
    public string? Newick { get; init; }

    /// <summary>Sample metadata that the file holds, a cell per sample.</summary>
    public IReadOnlyList<MetadataColumn> SampleColumns { get; init; } = [];
}
