namespace Bgcr.Core.Results;

/// <summary>What comes first, wherever nodes or their effects are cut short.</summary>
internal static class NodeOrder
{
    /// <summary>The nodes that pass the decision rule, the surest first.</summary>
    public static List<NodeResult> Reported(IEnumerable<NodeResult> nodes)
    {
        List<NodeResult> reported = [.. nodes.Where(node => node.Reported)];
        reported.Sort(SurestFirst);
        return reported;
    }

    /// <summary>PMAPs round to 1 long before Bayes factors stop growing, so those break ties.</summary>
    public static int SurestFirst(NodeResult a, NodeResult b)
    {
        const double Certain = 1 - 1e-9;
        if (a.Pmap != b.Pmap && Math.Min(a.Pmap, b.Pmap) < Certain)
        {
            return b.Pmap.CompareTo(a.Pmap);
        }

        return a.LogBayesFactor != b.LogBayesFactor ? b.LogBayesFactor.CompareTo(a.LogBayesFactor) : string.CompareOrdinal(a.Id, b.Id);
    }

    /// <summary>Which of the contrasts has the node's largest effect.</summary>
    public static int LargestEffectIndex(this NodeResult node) => node.Effects?.Index().MaxBy(level => Math.Abs(level.Item.Effect)).Index ?? 0;
}
