using Bgcr.Core.Fitting;
using Bgcr.Core.Fitting.Integration;
using Bgcr.Core.Work;

namespace Bgcr.Core.Permutations;

/// <summary>Refits every node under each permutation. A cell holds the log Bayes factor, and 1 if the fit converged.</summary>
internal sealed record PermutationWorkload(NodeModel Model, Relabelling Relabelling, int Count) : Workload
{
    public override string Stage => "permuting";

    public override int RoundCount => Count;

    public override int Width => 2;

    public override double Cost(ReadOnlySpan<byte> node) => FitCost.Seconds(node, Model, Relabelling.Design) * (Model.GroupDispersion ? 2 : 1);

    public override ICellEvaluator CreateEvaluator() => new Evaluator(this);

    private sealed class Evaluator(PermutationWorkload workload) : ICellEvaluator
    {
        private readonly NodeFitter fitter = new(workload.Model);

        public void Evaluate(ReadOnlySpan<byte> node, int firstRound, Span<double> output, CancellationToken cancellation)
        {
            Evidence? h0 = null;
            for (int round = 0; round < output.Length / 2; round++)
            {
                fitter.Load(node, workload.Relabelling.Permuted(firstRound + round));

                // H0 does not see the labels, unless each group has its own nu.
                h0 = h0 is null || workload.Model.GroupDispersion ? fitter.Integrate(alternative: false, cancellation) : h0;
                Evidence h1 = fitter.Integrate(alternative: true, cancellation);
                output[2 * round] = h1.LogValue - h0.LogValue;
                output[(2 * round) + 1] = h0.Converged && h1.Converged ? 1 : 0;
            }
        }
    }
}
