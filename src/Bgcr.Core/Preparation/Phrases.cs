using System.Globalization;

namespace Bgcr.Core.Preparation;

/// <summary>Pieces of messages, which read the same in every culture.</summary>
internal static class Phrases
{
    private const int LongestQuote = 60;

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IEnumerable<string> names, int shown = 5)
    {
        string[] all = [.. names];
        string listed = string.Join(", ", all.Take(shown).Select(Quote));
        return all.Length > shown ? $"{listed} and {Number(all.Length - shown)} more" : listed;
    }

    public static string Quote(string text) => text.Length > LongestQuote ? $"'{text[..LongestQuote]}...'" : $"'{text}'";

    /// <summary>A count with its noun, such as "1 sample" or "1,200 reads".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Number(double number) => number.ToString("G6", CultureInfo.InvariantCulture);

    public static string Percent(double fraction) =>
        fraction is > 0 and < 0.0005 ? "under 0.1%" : (100 * fraction).ToString("0.#", CultureInfo.InvariantCulture) + "%";
}
