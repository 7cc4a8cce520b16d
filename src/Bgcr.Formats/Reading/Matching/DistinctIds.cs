using Bgcr.Core;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Reading.Matching;

internal static class DistinctIds
{
    /// <summary>Refuses an empty id, and names those that are repeated.</summary>
    public static void Check(string[] ids, string kind, InputFile file, int[]? lines = null, int? headerLine = null)
    {
        HashSet<string> seen = new(ids.Length);
        List<string> repeated = [];
        int firstRepeat = -1;
        for (int index = 0; index < ids.Length; index++)
        {
            if (ids[index].Length == 0)
            {
                throw file.Fault($"The id of {kind} {Phrases.Number(index + 1)} is empty. Fill it in, "
                    + $"or remove the {kind}.", lines?[index] ?? headerLine);
            }

            if (!seen.Add(ids[index]))
            {
                firstRepeat = repeated.Count == 0 ? index : firstRepeat;
                repeated.Add(ids[index]);
            }
        }

        if (repeated.Count > 0)
        {
            repeated = [.. repeated.Distinct()];
            string before = lines is null ? "" : $" (first on line {lines[Array.IndexOf(ids, repeated[0])]})";
            string others = repeated.Count == 1 ? "" : $", and {Phrases.Number(repeated.Count - 1)} more: "
                + $"{Phrases.Examples(repeated.Skip(1))}";
            throw file.Fault(
                $"The {kind} id {Phrases.Quote(repeated[0])} is repeated{before}{others}. Rename, merge or remove the duplicates.",
                lines?[firstRepeat] ?? headerLine);
        }
    }
}
