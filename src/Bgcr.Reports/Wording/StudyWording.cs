using Bgcr.Core;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Wording;

/// <summary>What was compared, adjusted for and left out, in words.</summary>
internal static class StudyWording
{
    public static string Title(AnalysisResult result)
    {
        if (result.Exposure is { } exposure)
        {
            return $"Composition along {exposure.Name}";
        }

        string column = result.Provenance.Spec.Group ?? "group";
        return result.Groups.Count == 2
            ? $"{column}: {result.Groups[1].Name} vs {result.Groups[0].Name}"
            : $"{column}: {Phrases.Number(result.Groups.Count)} groups";
    }

    public static string Comparison(AnalysisResult result)
    {
        if (result.Exposure is { } exposure)
        {
            return $"Tested for a change in composition along {exposure.Name} "
                + $"(mean {Numbers.Significant(exposure.Mean)}, standard deviation {Numbers.Significant(exposure.Sd)}).";
        }

        string others = Phrases.And(result.Groups.Skip(1).Select(Sized));
        return $"Compared {others} with the reference {Sized(result.Groups[0])}, by {result.Provenance.Spec.Group}.";
    }

    public static string Data(AnalysisResult result)
    {
        string subjects = result.SubjectCount is int count ? $" from {Phrases.Count(count, "subject")}" : "";
        string rank = result.Provenance.Spec.Rank is { } name ? $" (added up by {name})" : "";
        string thinned = result.Provenance.Spec.MatchDepth ? ", after thinning to matched depths" : "";
        string where = result.Provenance.Spec.Where.Count > 0 ? $" with {Phrases.And(result.Provenance.Spec.Where)}" : "";
        return $"Analysed {Phrases.Count(result.SampleCount, "sample")}{subjects}{where}: {Phrases.Count(result.FeatureCount, "feature")}{rank} "
            + $"and {Phrases.Count(result.ReadCount, "read")}{thinned}.";
    }

    public static string Adjustment(AnalysisResult result)
    {
        List<string> terms = AdjustedTerms(result);
        string covariates = terms.Count == 0 ? "Not adjusted for any covariate." : $"Adjusted for {Phrases.And(terms)}.";
        return result.SubjectCount is null
            ? covariates
            : $"{covariates} Each subject (column {result.Provenance.Spec.Subject}) has its own random intercept.";
    }

    public static List<string> AdjustedTerms(AnalysisResult result)
    {
        List<string> terms = [.. result.Covariates.Select(covariate => covariate.Name)];
        terms.AddRange([.. result.Provenance.Spec.Interactions.Where(term => !terms.Contains(term)).Select(term => $"the interaction {term}")]);
        return terms;
    }

    /// <summary>"12 samples without a value for age".</summary>
    public static string Dropped(Dropped dropped) => $"{DroppedCount(dropped)} {dropped.Reason}";

    public static string DroppedCount(Dropped dropped) => Phrases.Count(dropped.Count, dropped.Kind.TrimEnd('s'));

    private static string Sized(GroupSummary group) => $"{group.Name} ({Phrases.Count(group.SampleCount, "sample")})";
}
