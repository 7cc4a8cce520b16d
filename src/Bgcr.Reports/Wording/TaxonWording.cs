using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Core.Taxa;

namespace Bgcr.Reports.Wording;

/// <summary>What the taxa say, in words. The group outside the reference is always the one that is lower or higher.</summary>
internal static class TaxonWording
{
    public const string Meaning = "Fold changes are against the features that did not change, not absolute abundances.";

    private const string Unbounded = "unbounded";

    /// <summary>"lower in CD", "higher with age".</summary>
    public static string Direction(AnalysisResult result, string contrast, double sign) =>
        $"{(sign < 0 ? "lower" : "higher")} {(result.Exposure is null ? "in" : "with")} {contrast}";

    /// <summary>"Lower in CD than in control".</summary>
    public static string Heading(AnalysisResult result, string contrast, double sign) => (sign < 0 ? "Lower " : "Higher ") + Against(result, contrast);

    public static string Against(AnalysisResult result, string contrast) => result.Exposure is { } exposure
        ? $"for each rise of {Numbers.Significant(exposure.Sd)} in {exposure.Name}"
        : $"in {contrast} than in {result.Groups[0].Name}";

    /// <summary>The size of the change as a factor of at least 1, with its interval: "9.4 (6.0 to 15)".</summary>
    public static string Size(TaxonResult taxon)
    {
        (string size, string? interval) = SizeAndInterval(taxon);
        return interval is null ? size : $"{size} ({interval})";
    }

    /// <summary>What follows the taxon's name.</summary>
    public static string Sentence(AnalysisResult result, TaxonResult taxon)
    {
        if (taxon.Effect is not { } effect)
        {
            return $"was not tested: {taxon.Untested}.";
        }

        (string size, string? interval) = SizeAndInterval(taxon);
        string change = $"{(effect < 0 ? "lower" : "higher")} {Against(result, taxon.Contrast)}";
        string claim = size == Unbounded ? change : $"{size} times {change}";
        return $"{(taxon.Reported ? "is" : "is not reported. Its estimate is")} {claim}{(interval is null ? "" : $" (95% interval {interval})")}.";
    }

    /// <summary>What else a reader should know of this taxon, as short phrases.</summary>
    public static List<string> Notes(TaxonResult taxon)
    {
        List<string> notes = [];
        if (taxon.OnlyIn is { } group)
        {
            notes.Add($"seen only in {group}");
        }

        if (taxon.RestsOnNeighbours)
        {
            notes.Add("rests on its neighbours");
        }

        return notes;
    }

    public static string Found(AnalysisResult result, TaxaContrast contrast)
    {
        TaxonResult[] taxa = [.. result.Taxa!.Where(taxon => taxon.Contrast == contrast.Name)];
        string level = $"at a false discovery rate of {Numbers.Percent(result.TaxaTest!.Fdr)}";
        string lead = result.Groups.Count > 2 ? $"In {contrast.Name}, reported" : "Reported";
        string[] counts = [.. taxa.GroupBy(taxon => taxon.Rank).Reverse().Where(rank => rank.Any(taxon => taxon.Reported)).Select(CountOf)];
        if (counts.Length > 0)
        {
            return $"{lead} {level}{(result.Ranks.Count > 0 ? " in each rank" : "")}: {Phrases.And(counts)}.";
        }

        int tested = taxa.Count(taxon => taxon.Untested is null);
        return $"No taxon is reported{(result.Groups.Count > 2 ? $" in {contrast.Name}" : "")} {level}, of {Phrases.Number(tested)} tested.";
    }

    /// <summary>How the contrast was tested, where that differs from study to study.</summary>
    public static string Basis(AnalysisResult result, TaxaContrast contrast)
    {
        int untested = result.Taxa!.Count(taxon => taxon.Contrast == contrast.Name && taxon is { Rank: TaxonResult.FeatureRank, Untested: not null });
        string reference = $"The reference is {Phrases.Count(contrast.ReferenceFeatureCount, "feature")} "
            + $"with {Numbers.Significant(100 * contrast.ReferenceShare, 2)}% of the reads";
        string left = untested == 0 ? "" : $"; {Phrases.Count(untested, "feature")} could not be tested";
        string thinned = contrast.DepthMatched ? " Depths were matched first." : "";
        return $"{Sharing(contrast)} {reference}{left}.{thinned}";
    }

    private static string Sharing(TaxaContrast contrast) => contrast.SharesEvidence
        ? $"Changes cluster on the tree (p = {Numbers.PValue(contrast.ClusteringPValue)}), so neighbouring features share evidence."
        : $"Changes do not clearly cluster on the tree (p = {Numbers.PValue(contrast.ClusteringPValue)}, "
            + $"above {Numbers.PValue(EvidenceSharing.ClusteringLevel)}), so each feature stands alone.";

    private static string CountOf(IGrouping<string, TaxonResult> rank)
    {
        int tested = rank.Count(taxon => taxon.Untested is null);
        string noun = tested == 1 ? rank.Key : rank.Key switch
        {
            "genus" => "genera",
            "family" => "families",
            "class" => "classes",
            "phylum" => "phyla",
            "feature" or "order" or "kingdom" or "domain" or "strain" => rank.Key + "s",
            "species" => rank.Key,
            _ => $"at {rank.Key}",
        };
        return $"{Phrases.Number(rank.Count(taxon => taxon.Reported))} of {Phrases.Number(tested)} {noun}";
    }

    private static (string Size, string? Interval) SizeAndInterval(TaxonResult taxon)
    {
        bool isLower = taxon.Effect < 0;
        double size = Math.Abs(taxon.Effect!.Value);
        double near = isLower ? -taxon.EffectUpper!.Value : taxon.EffectLower!.Value;
        double far = isLower ? -taxon.EffectLower!.Value : taxon.EffectUpper!.Value;
        bool isFarOpen = taxon.OpenEnd == "both" || taxon.OpenEnd == (isLower ? "lower" : "upper");
        bool isNearOpen = taxon.OpenEnd == "both" || taxon.OpenEnd == (isLower ? "upper" : "lower");
        if (taxon.OpenEnd is null)
        {
            return Numbers.RatioWithInterval(size, near, far);
        }

        // An estimate at the limit of the search is no estimate.
        if (isFarOpen && size == far)
        {
            return (isNearOpen ? Unbounded : $"at least {Numbers.Ratio(near)}", null);
        }

        return (Numbers.Ratio(size), $"{(isNearOpen ? "0" : Numbers.Ratio(near))} to {(isFarOpen ? "no bound" : Numbers.Ratio(far))}");
    }
}
