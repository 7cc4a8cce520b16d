using Bgcr.Core.Fitting;
using Bgcr.Core.Results;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>
/// Fits both hypotheses at every node. A cell holds ln M0, the log Bayes factor and 1 if the fit converged; then four numbers
/// for each effect; then each group's <see cref="NodeShares"/>.
/// </summary>
internal sealed record FitWorkload(NodeModel Model, Design Design) : Workload
{
    private const int HeadWidth = 3;
    private const int EffectWidth = 4;

    public override string Stage => NodeSet == 0 ? "fitting nodes" : "fitting at matched depth";

    public override int RoundCount => 1;

    public override int Width => SharesStart + (Design.GroupCount * NodeShares.Width);

    private int SharesStart => HeadWidth + (Design.EffectCount() * EffectWidth);

    public override double Cost(ReadOnlySpan<byte> node) => 2 * FitCost.Seconds(node, Model, Design);

    public override ICellEvaluator CreateEvaluator() => new Evaluator(this);

    public NodeFit ReadFit(ReadOnlySpan<double> cell)
    {
        EffectPosterior[] effects = new EffectPosterior[Design.EffectCount()];
        for (int effect = 0; effect < effects.Length; effect++)
        {
            ReadOnlySpan<double> values = cell[(HeadWidth + (effect * EffectWidth))..];
            effects[effect] = new EffectPosterior(values[0], values[1], values[2], values[3]);
        }

        return new NodeFit(cell[0], cell[1], cell[2] == 1, effects);
    }

    public ShareSummary[] ReadShares(ReadOnlySpan<double> cell) => NodeShares.Read(cell[SharesStart..]);

    private sealed class Evaluator(FitWorkload workload) : ICellEvaluator
    {
        private readonly NodeFitter fitter = new(workload.Model);
        private readonly double[] shares = new double[workload.Design.Groups.Length];

        public void Evaluate(ReadOnlySpan<byte> node, int firstRound, Span<double> output, CancellationToken cancellation)
        {
            NodeFit fit = fitter.Fit(node, workload.Design, withEffects: true, cancellation);
            (output[0], output[1], output[2]) = (fit.LogM0, fit.LogBayesFactor, fit.Converged ? 1 : 0);
            for (int effect = 0; effect < fit.Effects.Length; effect++)
            {
                Span<double> values = output[(HeadWidth + (effect * EffectWidth))..];
                (values[0], values[1], values[2], values[3]) = fit.Effects[effect];
            }

            NodeShares.Write(fitter.Counts, workload.Design.Groups, shares, output[workload.SharesStart..]);
        }
    }
}
