using Bgcr.Core;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Wording;

/// <summary>The global answer and the checks on it, in words.</summary>
internal static class VerdictWording
{
    public static string Grade(EvidenceGrade grade) => grade switch
    {
        EvidenceGrade.ForNoDifference => "favours no difference",
        EvidenceGrade.Inconclusive => "inconclusive",
        EvidenceGrade.Moderate => "moderate",
        EvidenceGrade.Strong => "strong",
        _ => "decisive",
    };

    /// <summary>A batch entry's grade, marked where its report's headline would go on with "but".</summary>
    public static string Grade(EvidenceGrade grade, bool? inDoubt) => inDoubt == true ? $"{Grade(grade)}, in doubt" : Grade(grade);

    /// <summary>The verdict, with any check that contradicts it: a reader who stops here must not be misled.</summary>
    public static string Headline(AnalysisResult result)
    {
        string claim = result.Exposure is { } exposure ? $"composition changes with {exposure.Name}" : "the groups differ";
        string verdict = result.Evidence switch
        {
            EvidenceGrade.ForNoDifference when result.Exposure is not null => $"The data favour no change with {result.Exposure.Name}",
            EvidenceGrade.ForNoDifference => "The data favour no difference between the groups",
            EvidenceGrade.Inconclusive => $"The evidence is inconclusive: the data do not tell whether {claim}",
            _ => $"There is {Grade(result.Evidence)} evidence that {claim}",
        };
        return Doubts(result) is { Count: > 0 } doubts ? $"{verdict}, but {Phrases.And(doubts)}." : verdict + ".";
    }

    public static List<string> Doubts(AnalysisResult result)
    {
        List<string> doubts = [];
        if (result.FailsDepthCheck())
        {
            doubts.Add("this verdict does not survive matching the sequencing depths");
        }

        if (result.FailsPermutationCheck())
        {
            doubts.Add("the permutation check does not confirm it");
        }

        if (result.IgnoresSubjects())
        {
            doubts.Add("samples that appear to share subjects were treated as independent");
        }

        return doubts;
    }

    public static string Evidence(AnalysisResult result) =>
        $"The probability of a difference somewhere on the tree (PJAP) is {Numbers.Probability(result.Pjap)}, "
        + $"from a prior of {Numbers.Significant(result.Prjap)}: a Bayes factor of {Numbers.Ratio(result.LogBayesFactor)}.";

    public static string Rule(AnalysisResult result) =>
        $"The rule PJAP > {Numbers.Significant(result.Decision.PjapThreshold)} {(result.Decision.RejectNull ? "rejects" : "does not reject")} the null"
        + (result.Decision.RejectNull && result.Evidence <= EvidenceGrade.Inconclusive ? ", but that rests mostly on the prior." : ".");

    /// <summary>How nodes were chosen, as a phrase that can follow "reported".</summary>
    public static string NodeRule(Decision decision) => decision.Fdr is double fdr
        ? $"at an expected false discovery rate of at most {Numbers.Percent(fdr)}"
        : $"at PMAP > {Numbers.Significant(decision.PmapThreshold ?? 0.5)}";

    public static string Reported(AnalysisResult result)
    {
        int count = result.Decision.ReportedCount;
        string nodes = Phrases.Count(result.Nodes.Count, "node");
        return count == 0
            ? $"No node is reported {NodeRule(result.Decision)}, out of {nodes}."
            : $"{Phrases.Number(count)} of {nodes} {(count == 1 ? "is" : "are")} reported {NodeRule(result.Decision)}.";
    }

    public static string ExpectedErrors(Decision decision)
    {
        string mistaken = decision.ReportedCount == 0 ? "" : $"{Rounded(decision.ExpectedFalseDiscoveries)} false discoveries and ";
        return $"The model expects {mistaken}{Rounded(decision.ExpectedFalseNegatives)} missed nodes.";

        static string Rounded(double count) => count < 10 ? Numbers.Fixed(count, 2) : Numbers.Significant(count, 2);
    }

    public static string Depth(DepthCheck check, int reportedCount)
    {
        string nodes = reportedCount == 0
            ? ""
            : $" {Phrases.Number(check.SurvivingNodeCount)} of {Phrases.Count(reportedCount, "reported node")} "
                + $"survive{(check.SurvivingNodeCount == 1 ? "s" : "")}.";
        return $"The groups' median depths differ {Numbers.Fixed(check.DepthRatio, 1)}-fold, so the analysis was repeated at matched depths. "
            + $"The verdict {(check.VerdictSurvives ? "survives" : "does not survive")} "
            + $"(PJAP {Numbers.Probability(check.Pjap)}, Bayes factor {Numbers.Ratio(check.LogBayesFactor)}: {Grade(check.Evidence)}).{nodes}";
    }

    public static string Permutation(PermutationCheck check)
    {
        string floor = check.PValue * (check.Count + 1) < 1.5 ? ", the smallest that so many can give" : "";
        return $"p = {Numbers.PValue(check.PValue)} from {Phrases.Count(check.Count, "permutation")}{floor}.";
    }

    public static string Tau(AnalysisResult result)
    {
        double log = result.TauPosterior.LogBayesFactor;
        string reading = Math.Abs(log) < Math.Log(3) ? "The data do not tell whether differences run in chains along the tree"
            : log > 0 ? "Differences run in chains along the tree"
            : "Differences do not appear to run in chains along the tree";
        string source = result.Provenance.Spec.Tau is not null ? "fixed"
            : result.Tau >= result.TauPosterior.TauMax ? "estimated, at the upper limit of the search" : "estimated";
        return $"{reading}: the Bayes factor of tau > 0 against tau = 0 is {Numbers.Ratio(log)}. "
            + $"The analysis uses tau = {Numbers.Significant(result.Tau)} ({source}).";
    }

    /// <summary>Null where every fit converged.</summary>
    public static string? Convergence(AnalysisResult result)
    {
        const int Named = 8;
        string[] ids = [.. result.Nodes.Where(node => !node.Converged).Select(node => node.Id)];
        string list = ids.Length > Named ? string.Join(", ", ids, 0, Named) + " and others" : Phrases.And(ids);
        return ids.Length == 0 ? null : $"The fit did not converge at {Phrases.Count(ids.Length, "node")} ({list}), whose numbers are in doubt.";
    }
}
