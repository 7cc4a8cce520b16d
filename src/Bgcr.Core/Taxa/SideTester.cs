using Bgcr.Core.Data;
using Bgcr.Core.Results;
using Bgcr.Core.Scores;
using Bgcr.Core.Work;

namespace Bgcr.Core.Taxa;

/// <summary>A node says only that its sides moved against each other. This tests each of them against the reference, as a taxon.</summary>
internal sealed class SideTester(CountTable table, CellGrid taxa, CancellationToken cancellation)
{
    /// <summary>A two-sided p-value of 0.01.</summary>
    private const double ClearZ = 2.576;

    private readonly TaxonTester?[] testers = new TaxonTester?[taxa.RoundCount];

    /// <summary>For the contrast with the node's largest effect.</summary>
    public NodeResult WithSides(NodeResult node)
    {
        cancellation.ThrowIfCancellationRequested();
        int contrast = node.LargestEffectIndex();
        TaxonTester tester = testers[contrast] ??= TesterFor(contrast);
        return node with
        {
            LeftChange = Direction(tester, node.FirstFeature, node.LeftFeatureCount),
            RightChange = Direction(tester, node.FirstFeature + node.LeftFeatureCount, node.RightFeatureCount),
        };
    }

    private static int Direction(TaxonTester tester, int firstFeature, int count) =>
        tester.Load([.. Enumerable.Range(firstFeature, count)]) == Testability.Tested && Math.Abs(tester.Z[0]) >= ClearZ ? Math.Sign(tester.Z[0]) : 0;

    private TaxonTester TesterFor(int contrast)
    {
        TaxaWorkload workload = (TaxaWorkload)taxa.Workload;
        ReadOnlySpan<TaxonCell> cells = TaxaWorkload.TaxaIn(taxa, contrast);
        bool[] isReference = new bool[table.FeatureIds.Length];
        for (int feature = 0; feature < isReference.Length; feature++)
        {
            isReference[feature] = cells[feature].IsReference;
        }

        return new Contrast(table, workload.Design, contrast, workload.Seed, cancellation).Against(isReference, Labellings.Few);
    }
}
