namespace Bgcr.Core.Data;

/// <summary>The features' lineages.</summary>
/// <param name="Ranks">Lower-case rank names from the top down, such as kingdom, phylum, class.</param>
/// <param name="Lineages">
/// By feature id: a name per rank, without rank prefixes, quotes or confidences. An unassigned rank is empty, and trailing ones are left off.
/// </param>
internal sealed record Taxonomy(string[] Ranks, IReadOnlyDictionary<string, string[]> Lineages)
{
    /// <summary>The file's own lower-case names for the ranks, where its columns have free names.</summary>
    public string[]? Headers { get; init; }
}
