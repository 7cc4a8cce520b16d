namespace Bgcr.Formats.Reading.Sheets;

/// <summary>The headers that tools and people give to special columns, whatever their case, spaces and punctuation.</summary>
internal static class ColumnNames
{
    private const int LongestName = 24;

    /// <summary>From the top down, and then as phyloseq and biomformat number them.</summary>
    private static readonly string[] Ranks =
    [
        "domain", "superkingdom", "kingdom", "supergroup", "division", "subdivision", "phylum", "subphylum", "class", "subclass",
        "order", "suborder", "family", "subfamily", "genus", "species", "subspecies", "strain",
        "rank1", "rank2", "rank3", "rank4", "rank5", "rank6", "rank7", "rank8",
        "taxonomy1", "taxonomy2", "taxonomy3", "taxonomy4", "taxonomy5", "taxonomy6", "taxonomy7", "taxonomy8",
    ];

    public static bool IsSampleId(ReadOnlySpan<char> name) => Key(name) is "sampleid" or "samplename" or "sample" or "samples" or "xsampleid";

    public static bool IsFeatureId(ReadOnlySpan<char> name) => Key(name)
        is "otuid" or "featureid" or "asvid" or "otu" or "asv" or "zotu" or "feature" or "xotuid" or "cladename" or "observationid";

    public static bool IsId(ReadOnlySpan<char> name) => IsSampleId(name) || IsFeatureId(name) || Key(name) == "id";

    public static bool IsLineage(ReadOnlySpan<char> name) => Key(name)
        is "taxonomy" or "taxon" or "lineage" or "consensuslineage" or "taxa" or "classification" or "consensustaxonomy";

    /// <summary>Columns of numbers that stand beside the counts in some tools' tables.</summary>
    public static bool IsFeatureDetail(ReadOnlySpan<char> name) => Key(name)
        is "taxid" or "ncbitaxid" or "taxonomyid" or "confidence" or "consensus" or "length" or "sequencelength";

    public static bool IsTotal(ReadOnlySpan<char> name) => Key(name)
        is "total" or "totals" or "sum" or "grandtotal" or "totalreads" or "totalcount" or "totalcounts" or "size";

    /// <summary>The lower-case rank that a header names.</summary>
    public static string? RankOf(ReadOnlySpan<char> name) => Key(name) is { Length: > 0 } key && Ranks.Contains(key) ? key : null;

    /// <summary>Sorts the headers of ranks from the top down.</summary>
    public static int RankOrder(string name) => Array.IndexOf(Ranks, Key(name));

    /// <summary>The ranks that these headers name; null if they only number them.</summary>
    public static string[]? RanksOf(string[] names) =>
        names.Length == 0 || Key(names[0]) is "rank1" or "taxonomy1" ? null : Array.ConvertAll(names, name => Key(name));

    public static string Key(ReadOnlySpan<char> name)
    {
        if (name.Length > LongestName || name is [>= '0' and <= '9', ..])
        {
            return "";
        }

        Span<char> key = stackalloc char[LongestName];
        int length = 0;
        foreach (char letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key[length++] = char.ToLowerInvariant(letter);
            }
        }

        return new string(key[..length]);
    }
}
