namespace Bgcr.Formats.Reading.Files;

/// <summary>How large an input may be. Each bound is checked before the memory for it is taken.</summary>
internal static class InputLimits
{
    public const long FileBytes = 2_000_000_000;

    /// <summary>What a compressed file may expand to. Delimited text streams through, so this bounds time, not memory.</summary>
    public const long ExpandedBytes = 8_000_000_000;

    /// <summary>Archives, workbooks, BIOM files and trees are held whole.</summary>
    public const int HeldBytes = 1_000_000_000;

    public const int RowCharacters = 250_000_000;

    public const int Lines = 100_000_000;

    /// <summary>Empty cells count too: a sheet is read as a rectangle.</summary>
    public const int SheetCells = 1_000_000_000;

    /// <summary>Compressed files and archives within each other.</summary>
    public const int Wrappers = 4;

    public const int Samples = 1_000_000;

    public const int Features = 5_000_000;

    public const int NonZeroCounts = 100_000_000;

    public const long Reads = 1_000_000_000_000_000_000;

    public const int TreeNodes = 20_000_000;

    public const int MetadataColumns = 20_000;

    public const int MetadataCells = 100_000_000;

    public const int Ranks = 64;
}
