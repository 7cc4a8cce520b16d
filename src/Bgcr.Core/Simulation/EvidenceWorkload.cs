using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Simulation;

/// <summary>A fit without the effects and shares, which no score needs. A cell holds the log Bayes factor, and 1 if the fit converged.</summary>
internal sealed record EvidenceWorkload(NodeModel Model, Design Design) : Workload
{
    public override string Stage => "fitting nodes";

    public override int RoundCount => 1;

    public override int Width => 2;

    public override double Cost(ReadOnlySpan<byte> node) => 2 * FitCost.Seconds(node, Model, Design);

    public override ICellEvaluator CreateEvaluator() => new Evaluator(this);

    private sealed class Evaluator(EvidenceWorkload workload) : ICellEvaluator
    {
        private readonly NodeFitter fitter = new(workload.Model);

        public void Evaluate(ReadOnlySpan<byte> node, int firstRound, Span<double> output, CancellationToken cancellation)
        {
            NodeFit fit = fitter.Fit(node, workload.Design, withEffects: false, cancellation);
            (output[0], output[1]) = (fit.LogBayesFactor, fit.Converged ? 1 : 0);
        }
    }
}
