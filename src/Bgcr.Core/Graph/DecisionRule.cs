using Bgcr.Core.Results;
using Bgcr.Core.Specs;

namespace Bgcr.Core.Graph;

/// <summary>The decisions of the paper's Supplement B. Nodes are chosen by a threshold on PMAP or by a false discovery rate.</summary>
internal sealed record DecisionRule(double PjapThreshold, double? PmapThreshold, double? Fdr)
{
    public static DecisionRule Of(AnalysisSpec spec) =>
        new(Threshold(spec.PjapThreshold, spec.PjapLoss), spec.Fdr is null ? Threshold(spec.PmapThreshold, spec.PmapLoss) : null, spec.Fdr);

    /// <summary>For each node, the mean of 1 - PMAP over all nodes with at least its PMAP. Tied nodes enter a list together.</summary>
    public static double[] QValues(double[] pmaps)
    {
        double[] ascending = [.. pmaps];
        int[] order = [.. Enumerable.Range(0, pmaps.Length)];
        Array.Sort(ascending, order);

        double[] qValues = new double[pmaps.Length];
        double falseDiscoveries = 0;
        for (int end = pmaps.Length, first; end > 0; end = first)
        {
            for (first = end; first > 0 && ascending[first - 1] == ascending[end - 1]; first--)
            {
                falseDiscoveries += 1 - ascending[first - 1];
            }

            foreach (int node in order.AsSpan(first..end))
            {
                qValues[node] = falseDiscoveries / (pmaps.Length - first);
            }
        }

        return qValues;
    }

    public bool Reports(double pmap, double qValue) => Fdr is { } rate ? qValue <= rate : pmap > PmapThreshold;

    public Decision Decide(double pjap, double[] pmaps, double[] qValues)
    {
        (int reported, double falseDiscoveries, double falseNegatives) = (0, 0, 0);
        for (int node = 0; node < pmaps.Length; node++)
        {
            if (Reports(pmaps[node], qValues[node]))
            {
                reported++;
                falseDiscoveries += 1 - pmaps[node];
            }
            else
            {
                falseNegatives += pmaps[node];
            }
        }

        return new Decision
        {
            RejectNull = pjap > PjapThreshold,
            PjapThreshold = PjapThreshold,
            PmapThreshold = PmapThreshold,
            Fdr = Fdr,
            ReportedCount = reported,
            ExpectedFalseDiscoveries = falseDiscoveries,
            ExpectedFalseNegatives = falseNegatives,
        };
    }

    /// <summary>Under the loss t FD + FN, the Bayes rule's threshold is t / (t + 1).</summary>
    private static double Threshold(double? given, double? loss) => given ?? (loss / (loss + 1)) ?? 0.5;
}
