namespace Bgcr.Formats.Reading.Sheets;

/// <summary>The headers that tools and people give to special columns, whatever their case, spaces and punctuation.</summary>
internal static class ColumnNames
{
    private const int LongestName = 24;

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

    /// <summary>The lower-case rank that a header names, phyloseq's Rank1, Rank2, ... included.</summary>
    public static string? RankOf(ReadOnlySpan<char> name) => Key(name) switch
    {
        var key and ("domain" or "superkingdom" or "kingdom" or "supergroup" or "division" or "subdivision" or "phylum" or "subphylum" or "class"
            or "subclass" or "order" or "suborder" or "family" or "subfamily" or "genus" or "species" or "subspecies" or "strain") => key,
        ['r', 'a', 'n', 'k', >= '1' and <= '9'] key => key,
        _ => null,
    };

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
