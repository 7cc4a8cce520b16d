namespace Bgcr.Core;

/// <summary>Finds what a mistyped key, column or level was meant to be.</summary>
internal static class NearestName
{
    // Names are short; a longer text is no typing slip, and comparing it would take quadratic time.
    private const int LongestName = 200;

    /// <summary>The closest candidate, ignoring case and punctuation; null where none is close.</summary>
    public static string? Find(string name, IEnumerable<string> candidates)
    {
        string wanted = Fold(name);
        string? nearest = null;
        double least = double.PositiveInfinity;
        foreach (string candidate in candidates)
        {
            string folded = Fold(candidate);
            if (Math.Max(wanted.Length, folded.Length) > LongestName)
            {
                continue;
            }

            int edits = Edits(wanted, folded);
            int allowed = Math.Min((wanted.Length + 2) / 3, Math.Max(wanted.Length, folded.Length) - 1);
            bool isPart = Math.Min(wanted.Length, folded.Length) >= 3
                && (folded.Contains(wanted, StringComparison.Ordinal) || wanted.Contains(folded, StringComparison.Ordinal));
            if ((edits <= allowed || edits == 0 || isPart) && edits < least)
            {
                (nearest, least) = (candidate, edits);
            }
        }

        return nearest;
    }

    /// <summary>The sentence " Did you mean 'x'?", with its leading space; empty where no candidate is close.</summary>
    public static string Suggestion(string name, IEnumerable<string> candidates) =>
        Find(name, candidates) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>The name's letters and digits, in lower case.</summary>
    public static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The fewest insertions, deletions, substitutions and swaps of neighbours that turn one text into the other.</summary>
    private static int Edits(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int substituted = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(substituted, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
