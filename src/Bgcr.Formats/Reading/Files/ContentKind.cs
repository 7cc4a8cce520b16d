using Bgcr.Core;

namespace Bgcr.Formats.Reading.Files;

internal enum ContentKind
{
    Empty,
    Text,
    Json,
    Newick,
    Nexus,
    Sequences,
    Markup,
    Gzip,
    Bzip2,
    Zip,
    OtherArchive,
    Workbook,
    Hdf5,
    RData,
    GitLfsPointer,
    Binary,
}

/// <summary>Tells a file's kind from its first bytes. Its name is never consulted.</summary>
internal static class ContentKinds
{
    private const int TarMark = 257;

    public static ContentKind Of(ReadOnlySpan<byte> head) => head switch
    {
        [] => ContentKind.Empty,
        [0x1F, 0x8B, ..] => ContentKind.Gzip,
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => ContentKind.Bzip2,
        [(byte)'P', (byte)'K', 3, 4, ..] => ContentKind.Zip,
        [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => ContentKind.OtherArchive,
        { Length: > TarMark } when head[TarMark..].StartsWith("ustar"u8) => ContentKind.OtherArchive,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => ContentKind.Workbook,
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => ContentKind.Hdf5,
        [(byte)'X', (byte)'\n', 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] => ContentKind.RData,
        _ => OfText(TextDecoder.Decode(head).AsSpan().TrimStart()),
    };

    /// <summary>The error for a file that cannot serve in its role.</summary>
    public static InputException Unsuited(this ContentKind kind, InputFile file)
    {
        string found = kind switch
        {
            ContentKind.Empty => "is empty",
            ContentKind.Json => "is JSON",
            ContentKind.Newick or ContentKind.Nexus => "is a tree",
            ContentKind.Sequences => "holds sequences (FASTA)",
            ContentKind.Markup => "is HTML or XML, as a download that saved the web page leaves",
            ContentKind.OtherArchive => "is packed with tar, xz, zstd or 7-Zip (unpack it first)",
            ContentKind.Workbook => "is a spreadsheet",
            ContentKind.Hdf5 => "is HDF5",
            ContentKind.RData => "holds R objects. Analyse them in R with the package bgcr (see docs/r.md), "
                + "or export them with write.csv and ape::write.tree",
            ContentKind.GitLfsPointer => "is a Git LFS pointer in place of the data (run 'git lfs pull')",
            _ => "is in no format that Bgcr knows",
        };
        return file.Fault($"This file {found}. {file.Role.Expectation}");
    }

    private static ContentKind OfText(ReadOnlySpan<char> text) => text switch
    {
        _ when text.ContainsAnyInRange('\u0001', '\u0008') || text.Contains("\0\0\0\0", StringComparison.Ordinal) => ContentKind.Binary,
        ['{', ..] => ContentKind.Json,
        ['(', ..] when text.Contains(',') && !text.Contains('\t') => ContentKind.Newick,
        ['>', ..] => ContentKind.Sequences,
        ['<', '?' or '!' or 'h' or 'H', ..] => ContentKind.Markup,
        _ when text.StartsWith("#NEXUS", StringComparison.OrdinalIgnoreCase) => ContentKind.Nexus,
        _ when text.StartsWith("version https://git-lfs", StringComparison.Ordinal) => ContentKind.GitLfsPointer,
        _ => ContentKind.Text,
    };
}
