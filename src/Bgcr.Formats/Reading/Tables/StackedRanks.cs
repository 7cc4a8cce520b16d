using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Tables;

/// <summary>Recognises tables that list each taxon beside the taxa within it, where every read is counted once per rank.</summary>
internal static class StackedRanks
{
    private const string Remedy = "Adding these rows would count each read once per rank. Keep the rows of one rank only.";

    public static void Refuse(CountTable table, InputFile file)
    {
        if (!Array.Exists(table.FeatureIds, id => ParentOf(id) is not null))
        {
            return;
        }

        Dictionary<string, (double Own, double Within, string? Child)> taxa = [];
        for (int feature = 0; feature < table.FeatureIds.Length; feature++)
        {
            taxa[table.FeatureIds[feature].TrimEnd(';')] = (Total(table, feature), 0, null);
        }

        for (int feature = 0; feature < table.FeatureIds.Length; feature++)
        {
            if (ParentOf(table.FeatureIds[feature]) is { } parent && taxa.TryGetValue(parent, out var taxon))
            {
                taxa[parent] = (taxon.Own, taxon.Within + Total(table, feature), taxon.Child ?? table.FeatureIds[feature]);
            }
        }

        // A row may also hold just the reads that could not be classified further. Such rows are often smaller than those below them.
        var parents = taxa.Where(taxon => taxon.Value.Within > 0).ToList();
        if (parents.Count > 0 && parents.TrueForAll(taxon => taxon.Value.Own >= taxon.Value.Within))
        {
            throw file.Fault($"The table stacks several ranks: {Phrases.Quote(parents[0].Key)} already includes "
                + $"{Phrases.Quote(parents[0].Value.Child)}. {Remedy}");
        }
    }

    /// <summary>mothur's tax.summary numbers its ranks in place of spelling out lineages.</summary>
    public static void RefuseSummary(Sheet sheet, InputFile file)
    {
        if (sheet.Header is ["taxlevel", "rankID", ..])
        {
            throw file.Fault("This is a mothur tax.summary, which stacks several ranks. Give the .shared file and its .cons.taxonomy instead.");
        }
    }

    /// <summary>A sentence to add to another refusal if the table also stacks ranks, so that the user learns of both at once.</summary>
    public static string Remark(Sheet sheet, string rowId)
    {
        HashSet<string> ids = [rowId, .. sheet.FirstRows.Select(row => row.Text(sheet.FirstColumn))];
        return ids.Any(id => id.Contains('|') && ids.Contains(ParentOf(id) ?? ""))
            ? " The table also stacks several ranks, as MetaPhlAn's profiles do: give the read counts of one rank only."
            : "";
    }

    private static string? ParentOf(string id) => id.AsSpan().TrimEnd(';').LastIndexOfAny('|', ';') is int end and > 0 ? id[..end] : null;

    private static double Total(CountTable table, int feature)
    {
        double total = 0;
        foreach (long count in table.CountsOf(feature))
        {
            total += count;
        }

        return total;
    }
}
