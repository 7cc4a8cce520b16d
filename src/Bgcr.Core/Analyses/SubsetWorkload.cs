using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>
/// Fits every node with each subset of the design's terms; the bits of the round say which are in.
/// A cell holds ln M0, the log Bayes factor, and 1 if the fit converged.
/// </summary>
internal sealed record SubsetWorkload(NodeModel Model, Design Design) : Workload
{
    public override string Stage => "fitting covariate subsets";

    public override int RoundCount => 1 << Design.Terms.Count;

    public override int Width => 3;

    public static bool Holds(int subset, int term) => ((subset >> term) & 1) == 1;

    public override double Cost(ReadOnlySpan<byte> node) => 2 * FitCost.Seconds(node, Model, Design);

    public override ICellEvaluator CreateEvaluator() => new Evaluator(this);

    public DesignTerm[] TermsOf(int subset) => [.. Design.Terms.Where((_, term) => Holds(subset, term))];

    private sealed class Evaluator(SubsetWorkload workload) : ICellEvaluator
    {
        private readonly NodeFitter fitter = new(workload.Model);

        public void Evaluate(ReadOnlySpan<byte> node, int firstRound, Span<double> output, CancellationToken cancellation)
        {
            for (int subset = firstRound; !output.IsEmpty; subset++, output = output[workload.Width..])
            {
                NodeFit fit = fitter.Fit(node, workload.Design with { Terms = workload.TermsOf(subset) }, withEffects: false, cancellation);
                (output[0], output[1], output[2]) = (fit.LogM0, fit.LogBayesFactor, fit.Converged ? 1 : 0);
            }
        }
    }
}
