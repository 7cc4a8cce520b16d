using Bgcr.Core;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Wording;

/// <summary>What a node says, in words. The left side is always the subject, so a negative effect turns the groups round, not the taxa.</summary>
internal static class NodeWording
{
    public const string RelativeShares =
        "These are relative shares of the reads, not absolute abundances: a ratio can rise because one side grew or because the other shrank.";

    public static string Name(NodeResult node) => $"{node.LeftName} vs {node.RightName}";

    /// <summary>The nodes that pass the decision rule, the surest first.</summary>
    public static List<NodeResult> Reported(AnalysisResult result)
    {
        List<NodeResult> reported = [.. result.Nodes.Where(node => node.Reported)];
        reported.Sort(SurestFirst);
        return reported;
    }

    /// <summary>PMAPs round to 1 long before Bayes factors stop growing, so those break ties.</summary>
    public static int SurestFirst(NodeResult a, NodeResult b) =>
        Math.Abs(a.Pmap - b.Pmap) > 0 && Math.Min(a.Pmap, b.Pmap) < 1 - 1e-9 ? b.Pmap.CompareTo(a.Pmap)
        : a.LogBayesFactor != b.LogBayesFactor ? b.LogBayesFactor.CompareTo(a.LogBayesFactor)
        : string.CompareOrdinal(a.Id, b.Id);

    /// <summary>The effect of each group but the reference, or of the exposure.</summary>
    public static IReadOnlyList<LevelEffect> Effects(AnalysisResult result, NodeResult node) => node.Effects ??
    [
        new LevelEffect
        {
            Level = result.Exposure?.Name ?? result.Groups[1].Name,
            Effect = node.Effect,
            EffectSd = node.EffectSd,
            EffectLower = node.EffectLower,
            EffectUpper = node.EffectUpper,
        },
    ];

    public static string Sentence(AnalysisResult result, NodeResult node) => $"{node.LeftName} relative to {node.RightName} {Direction(result, node)}";

    /// <summary>What follows "X relative to Y".</summary>
    public static string Direction(AnalysisResult result, NodeResult node)
    {
        string reference = result.Groups[0].Name;
        if (node.Effects is { } levels)
        {
            IEnumerable<string> contrasts = levels.Select((level, i) =>
                Times(level, $"{(level.Effect >= 0 ? "higher" : "lower")} in {level.Level}", i == 0 ? "95% interval " : ""));
            return $"is, compared with group {reference}, {Phrases.And(contrasts)}.";
        }

        LevelEffect effect = Effects(result, node)[0];
        bool rises = effect.Effect >= 0;
        string where = result.Exposure is { } exposure
            ? $"for each {(rises ? "rise" : "fall")} of {Numbers.Significant(exposure.Sd)} in {exposure.Name}"
            : $"in group {(rises ? effect.Level : reference)} than in group {(rises ? reference : effect.Level)}";
        return $"is {Times(effect, "higher " + where, "95% interval ")}.";
    }

    /// <summary>Reasons to read this node with care, as short phrases.</summary>
    public static List<string> Cautions(NodeResult node)
    {
        List<string> cautions = [];
        if (!node.Converged)
        {
            cautions.Add("fit did not converge");
        }

        if (node.SurvivesDepthMatching == false)
        {
            cautions.Add("does not survive depth matching");
        }

        // A node can be reported on the strength of its neighbours, with little of its own to say which way it differs.
        if (node.Reported && (node.Effects?.All(level => level is { EffectLower: < 0, EffectUpper: > 0 }) ?? node is { EffectLower: < 0, EffectUpper: > 0 }))
        {
            cautions.Add("direction uncertain");
        }

        if (node.Synthetic)
        {
            cautions.Add("arbitrary split of a polytomy");
        }

        return cautions;
    }

    /// <summary>The size of an effect as a factor of at least 1; the caller's words give its direction.</summary>
    private static string Times(LevelEffect effect, string direction, string intervalName)
    {
        (string ratio, string interval) = effect.Effect >= 0
            ? Numbers.RatioWithInterval(effect.Effect, effect.EffectLower, effect.EffectUpper)
            : Numbers.RatioWithInterval(-effect.Effect, -effect.EffectUpper, -effect.EffectLower);
        return $"{ratio} times {direction} ({intervalName}{interval})";
    }
}
