using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Permutations;

/// <summary>One node under one permutation, as a cell holds it.</summary>
internal readonly record struct PermutedFit(double LogBayesFactor, CellFlag Converged);

/// <summary>Refits every node under each permutation.</summary>
/// <param name="Model">The priors.</param>
/// <param name="Relabelling">The permutations.</param>
/// <param name="Count">How many.</param>
/// <param name="RefitsObserved">
/// Adds a last round with the observed labels. Any statistic gives a valid p-value if all labellings get the same one, so these fits
/// can then stop far sooner than reported ones. It is false in jobs that release 1 stored.
/// </param>
internal sealed record PermutationWorkload(NodeModel Model, Relabelling Relabelling, int Count, bool RefitsObserved = false)
    : Workload, IBandedWorkload
{
    /// <summary>
    /// So few samples have clusters of labellings that nearly tie, whose order would move a p-value; and they cost
    /// little.
    /// </summary>
    private const int SmallStudySamples = 30;

    public override string Stage => "permuting";

    public override int RoundCount => RefitsObserved ? Count + 1 : Count;

    public override int Width => Cells.WidthOf<PermutedFit>();

    public static PermutedFit Read(ReadOnlySpan<double> cell) => Cells.Read<PermutedFit>(cell)[0];

    public int RoundsPerBand() => Relabelling.RememberedRounds();

    public override double Cost(ReadOnlySpan<byte> node) =>
        FitCost.RelabelledSeconds(node, Model, Relabelling.Design, RoundCount, Tolerance());

    public override ICellEvaluator CreateEvaluator() => new Evaluator(this);

    private FitTolerance Tolerance()
    {
        bool isSmall = Relabelling.Design.Groups.Length <= SmallStudySamples;
        return RefitsObserved && !isSmall ? FitTolerance.Ranked : FitTolerance.Reported;
    }

    private Design DesignOf(int round) => round == Count ? Relabelling.Design : Relabelling.Permuted(round);

    private sealed class Evaluator(PermutationWorkload workload) : ICellEvaluator
    {
        private readonly NodeFitter fitter = new(workload.Model);
        private byte[] preparedNode = [];
        private Design[] designs = [];
        private int firstDesign;

        public void Evaluate(ReadOnlySpan<byte> node, int firstRound, Span<double> output, CancellationToken cancellation)
        {
            Prepare(node, cancellation);
            Span<PermutedFit> cells = Cells.Write<PermutedFit>(output);
            Design[] labellings = Designs(firstRound, cells.Length);
            for (int i = 0; i < cells.Length; i++)
            {
                NodeFit fit = fitter.FitRelabelled(labellings[i], cancellation);
                cells[i] = new PermutedFit(fit.LogBayesFactor, fit.Converged);
            }
        }

        /// <summary>A host may ask for one node's rounds a few at a time, and H0 serves them all.</summary>
        private void Prepare(ReadOnlySpan<byte> node, CancellationToken cancellation)
        {
            if (!node.SequenceEqual(preparedNode))
            {
                preparedNode = [];
                fitter.PrepareRelabelling(node, workload.Relabelling.Design, workload.Tolerance(), cancellation);
                preparedNode = node.ToArray();
            }
        }

        /// <summary>
        /// An item's nodes all need the same rounds, which another thread might meanwhile push out of the scheme's
        /// memory.
        /// </summary>
        private Design[] Designs(int firstRound, int count)
        {
            if (firstRound != firstDesign || count != designs.Length)
            {
                designs = [.. Enumerable.Range(firstRound, count).Select(workload.DesignOf)];
                firstDesign = firstRound;
            }

            return designs;
        }
    }
}
