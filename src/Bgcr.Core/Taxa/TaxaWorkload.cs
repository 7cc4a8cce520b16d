using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Taxa;

/// <summary>
/// The tests of taxa. Its node set holds the <see cref="PackedTable"/>, and a round is a contrast. A cell holds a <see cref="ContrastCell"/>,
/// then a <see cref="TaxonCell"/> for each feature and each named taxon.
/// </summary>
/// <param name="Design">The whole study's.</param>
/// <param name="Tree">The tree.</param>
/// <param name="Ranks">By rank and named taxon, its features.</param>
/// <param name="Seed">The user's seed.</param>
internal sealed record TaxaWorkload(Design Design, BinaryTree Tree, int[][][] Ranks, int Seed) : Workload
{
    // Measured on one core. The named ranks together hold about as many cells as the features do.
    private const double SecondsPerByte = 2.2e-7, SecondsPerFeature = 5e-6, SecondsPerSample = 1.6e-5;

    public override string Stage => "testing taxa";

    public override int RoundCount => Design.EffectCount();

    public override int Width => HeadWidth + ((FeatureCount + Ranks.Sum(taxa => taxa.Length)) * Cells.WidthOf<TaxonCell>());

    private static int HeadWidth => Cells.WidthOf<ContrastCell>();

    private int FeatureCount => Tree.Nodes.Length + 1;

    public static ContrastCell ContrastIn(CellGrid output, int contrast) => Cells.Read<ContrastCell>(output[0, contrast])[0];

    /// <summary>The features first, then each rank's taxa.</summary>
    public static ReadOnlySpan<TaxonCell> TaxaIn(CellGrid output, int contrast) => Cells.Read<TaxonCell>(output[0, contrast][HeadWidth..]);

    public override double Cost(ReadOnlySpan<byte> node) =>
        (node.Length * SecondsPerByte * (Ranks.Length > 0 ? 2 : 1)) + (FeatureCount * SecondsPerFeature) + (Design.Groups.Length * SecondsPerSample);

    public override ICellEvaluator CreateEvaluator() => new Evaluator(this);

    private sealed class Evaluator(TaxaWorkload workload) : ICellEvaluator
    {
        public void Evaluate(ReadOnlySpan<byte> node, int firstRound, Span<double> output, CancellationToken cancellation)
        {
            CountTable table = PackedTable.Unpack(node);
            int width = workload.Width;
            for (int round = 0; round < output.Length / width; round++)
            {
                Contrast contrast = new(table, workload.Design, firstRound + round, workload.Seed, cancellation);
                Write(new ContrastTest(contrast, withFoldChanges: true, cancellation), output.Slice(round * width, width));
            }
        }

        private void Write(ContrastTest test, Span<double> cell)
        {
            Span<TaxonCell> taxa = Cells.Write<TaxonCell>(cell[HeadWidth..]);
            Cells.Write<ContrastCell>(cell)[0] = test.TestFeatures(workload.Tree, taxa);
            int start = workload.FeatureCount;
            foreach (int[][] rank in workload.Ranks)
            {
                test.TestRank(rank, taxa[start..]);
                start += rank.Length;
            }
        }
    }
}
