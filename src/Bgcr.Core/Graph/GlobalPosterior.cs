using Bgcr.Core.Results;

namespace Bgcr.Core.Graph;

/// <summary>The evidence that some node differs.</summary>
/// <param name="Prior">The prior that it was computed under.</param>
/// <param name="Prjap">The prior probability.</param>
/// <param name="Pjap">The posterior probability.</param>
/// <param name="LogNullProbability">ln(1 - PJAP).</param>
/// <param name="LogBayesFactor">The log of the posterior odds over the prior odds.</param>
/// <param name="LogMarginalRatio">The log marginal likelihood less the sum of the nodes' ln M0.</param>
internal sealed record GlobalPosterior(GraphPrior Prior, double Prjap, double Pjap, double LogNullProbability, double LogBayesFactor, double LogMarginalRatio)
{
    public EvidenceGrade Evidence => Math.Exp(LogBayesFactor) switch
    {
        <= 1.0 / 3 => EvidenceGrade.ForNoDifference,
        < 3 => EvidenceGrade.Inconclusive,
        < 10 => EvidenceGrade.Moderate,
        < 100 => EvidenceGrade.Strong,
        _ => EvidenceGrade.Decisive,
    };
}
