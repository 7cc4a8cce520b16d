using System.Text;
using System.Text.Unicode;

namespace Bgcr.Formats.Specs;

/// <summary>Turns a spec, however an editor or a shell saved it, into UTF-8 with plain line feeds.</summary>
internal static class SpecText
{
    private const int WindowsWestern = 1252;

    public static byte[] Normalise(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetBytes(EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n'));

    // JSON starts with an ASCII character, so zero bytes give away a wide encoding that has no mark.
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => Western(),
    };

    // A method of its own, so that the code pages load only when needed.
    private static Encoding Western() => CodePagesEncodingProvider.Instance.GetEncoding(WindowsWestern)!;
}
