using System.Globalization;

namespace Bgcr.Core;

/// <summary>Pieces of messages, which read the same in every culture.</summary>
internal static class Phrases
{
    private const int LongestQuote = 60;
    private const int ExampleCount = 3;

    /// <summary>Users' text in quotes: cut where it is long, and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, LongestQuote)].ToArray();
        for (int index = 0; index < shown.Length; index++)
        {
            shown[index] = char.IsControl(shown[index]) ? ' ' : shown[index];
        }

        return $"'{new string(shown)}{(text.Length > LongestQuote ? "..." : "")}'";
    }

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IEnumerable<string> names, int shown = 5)
    {
        string[] all = [.. names];
        string listed = string.Join(", ", all.Take(shown).Select(name => Quote(name)));
        return all.Length > shown ? $"{listed} and {Number(all.Length - shown)} more" : listed;
    }

    /// <summary>The first few names in quotes, for a sentence that gives their number itself.</summary>
    public static string Examples(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(ExampleCount + 1)];
        string listed = string.Join(", ", first.Take(ExampleCount).Select(name => Quote(name)));
        return first.Length > ExampleCount ? listed + ", ..." : listed;
    }

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string And(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all, 0, all.Length - 1)} and {all[^1]}";
    }

    /// <summary>A count with its noun, such as "1 sample" or "1,200 reads".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Number(double number) => number.ToString("G6", CultureInfo.InvariantCulture);

    public static string Percent(double fraction) =>
        fraction is > 0 and < 0.0005 ? "under 0.1%" : (100 * fraction).ToString("0.#", CultureInfo.InvariantCulture) + "%";
}
