namespace Bgcr.Formats.Reading;

/// <summary>Puts users' text and counts into messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int ExampleCount = 3;

    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, LongestQuote)].ToArray();
        for (int index = 0; index < shown.Length; index++)
        {
            shown[index] = char.IsControl(shown[index]) ? ' ' : shown[index];
        }

        return $"'{new string(shown)}{(text.Length > LongestQuote ? "..." : "")}'";
    }

    public static string Examples(IEnumerable<string> ids)
    {
        List<string> first = [.. ids.Take(ExampleCount + 1)];
        return string.Join(", ", first.Take(ExampleCount).Select(id => Quote(id))) + (first.Count > ExampleCount ? ", ..." : "");
    }

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
