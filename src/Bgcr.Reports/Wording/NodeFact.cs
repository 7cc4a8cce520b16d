using Bgcr.Core.Results;

namespace Bgcr.Reports.Wording;

/// <summary>One of the numbers that are listed for a chosen node.</summary>
internal sealed record NodeFact(string Name, Func<NodeResult, string> Of)
{
    public static List<NodeFact> For(AnalysisResult result)
    {
        List<NodeFact> facts =
        [
            new("PMAP", node => Numbers.Probability(node.Pmap)),
            new("PMAP, BCR", node => Numbers.Probability(node.PmapBcr)),
            new("Bayes factor", node => Numbers.Ratio(node.LogBayesFactor)),
            new("q-value", node => Numbers.Probability(node.QValue)),
        ];
        if (result.DepthCheck is not null)
        {
            facts.Add(new("PMAP, matched depth", node => node.PmapDepthMatched is double pmap ? Numbers.Probability(pmap) : "none"));
        }

        if (result.SpreadCheck is not null)
        {
            facts.Add(new("PMAP, own spreads", node => node.PmapGroupDispersion is double pmap ? Numbers.Probability(pmap) : "none"));
        }

        if (result.Permutation is not null)
        {
            facts.Add(new("Adjusted p", node => node.AdjustedPValue is double p ? Numbers.PValue(p) : "none"));
        }

        return facts;
    }
}
