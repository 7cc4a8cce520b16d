using System.Globalization;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Reading.Lineages;

/// <summary>The spelling of lineages by Greengenes, SILVA, GTDB, UNITE, RDP, mothur, MetaPhlAn and SINTAX.</summary>
internal static class Lineage
{
    private static readonly HashSet<string> Unassigned = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA", "N/A", "#N/A", "NaN", "None", "null", "unassigned", "unclassified", "unknown", "unidentified", "Other", "No blast hit",
    };

    /// <summary>The parts of a lineage, as written.</summary>
    public static string[] Split(string lineage)
    {
        // A Python list is what pandas writes for BIOM metadata.
        if (lineage is ['[', '\'', .., '\'', ']'])
        {
            return lineage[2..^2].Split("', '");
        }

        char separator = lineage.Contains(';') ? ';' : lineage.Contains('|') ? '|' : lineage is [_, ':', ..] ? ',' : ';';
        return lineage.TrimEnd(separator, ' ').Split(separator, InputLimits.Ranks + 1);
    }

    public static bool IsLineage(ReadOnlySpan<char> text) => text.ContainsAny(';', '|') || HasPrefix(text);

    public static bool HasPrefix(ReadOnlySpan<char> text) => text.TrimStart('"') is [>= 'a' and <= 'z', '_', '_', ..] or ['D', '_', _, '_', '_', ..];

    /// <summary>One part without its prefix, quotes and confidence, and the letter of the rank that its prefix names.</summary>
    public static (string Name, char? Rank) Parse(string part)
    {
        ReadOnlySpan<char> name = part.Replace("\"", "", StringComparison.Ordinal).AsSpan().Trim();
        if (name is [.., ')'] && name.LastIndexOf('(') is int open and > 0 && double.TryParse(name[(open + 1)..^1], CultureInfo.InvariantCulture, out _))
        {
            name = name[..open];
        }

        char? rank = name switch
        {
            ['s', 'k', '_', '_', ..] => 'd',
            [>= 'a' and <= 'z', '_', '_', ..] or [>= 'a' and <= 'z', ':', ..] => name[0],
            _ => null,
        };
        if (rank is not null || name is ['_', '_', ..] or ['D', '_', >= '0' and <= '9', ..])
        {
            name = name is [_, ':', ..] ? name[2..] : name.IndexOf("__") is int end and >= 0 ? name[(end + 2)..] : name;
        }

        string text = name.Trim().ToString();
        return (Unassigned.Contains(text) || text.EndsWith("_unclassified", StringComparison.Ordinal) ? "" : text, rank);
    }
}
