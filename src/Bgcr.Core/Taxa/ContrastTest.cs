using Bgcr.Core.Scores;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Taxa;

/// <summary>What a contrast says as a whole.</summary>
internal readonly record struct ContrastCell(CellFlag IsThinned, double ReferenceShare, double ClusteringPValue, CellFlag SharesEvidence);

/// <summary>What it says of one taxon.</summary>
/// <param name="Status">Its <see cref="Taxa.Testability"/>. The test's numbers are 0 where it was not tested.</param>
/// <param name="IsReference">A feature of the reference.</param>
/// <param name="Z">Its own z.</param>
/// <param name="PValue">From that z alone.</param>
/// <param name="OwnQValue">From the rank's z's alone.</param>
/// <param name="QValue">With any evidence from neighbours.</param>
/// <param name="FoldChange">Where it was asked for.</param>
internal readonly record struct TaxonCell(
    double Status, CellFlag IsReference, double Z, double PValue, double OwnQValue, double QValue, FoldChange FoldChange)
{
    public Testability Testability => (Testability)(int)Status;
}

/// <summary>Tests the features of one contrast, and then any named taxa, each rank apart.</summary>
internal sealed class ContrastTest
{
    private readonly bool[] isReference;
    private readonly Contrast contrast;
    private readonly TaxonTester tester;
    private readonly FoldChangeFinder? finder;
    private readonly CancellationToken cancellation;

    public ContrastTest(Contrast contrast, bool withFoldChanges, CancellationToken cancellation)
    {
        this.contrast = contrast;
        this.cancellation = cancellation;
        isReference = contrast.ChooseReference();
        tester = contrast.Against(isReference, Labellings.CountFor(contrast.Labels.Length, effects: 1));
        finder = withFoldChanges ? new FoldChangeFinder(tester, contrast.Labels) : null;
    }

    public ContrastCell TestFeatures(BinaryTree tree, Span<TaxonCell> cells)
    {
        RankScores scores = TestRank([.. Enumerable.Range(0, contrast.FeatureCount).Select(feature => new[] { feature })], cells);
        for (int feature = 0; feature < isReference.Length; feature++)
        {
            cells[feature] = cells[feature] with { IsReference = isReference[feature] };
        }

        EvidenceSharing sharing = new(tree, scores, cancellation);
        double clustering = sharing.ClusteringPValue();
        bool shares = clustering <= EvidenceSharing.ClusteringLevel;
        double[] sharedQValues = shares ? sharing.QValues() : [];
        for (int index = 0; index < sharedQValues.Length; index++)
        {
            cells[scores.Taxa[index]] = cells[scores.Taxa[index]] with { QValue = sharedQValues[index] };
        }

        return new ContrastCell(contrast.Table.IsThinned, tester.ReferenceShare, clustering, shares);
    }

    /// <param name="taxa">Each taxon's features.</param>
    /// <param name="cells">Receives a cell for each.</param>
    public RankScores TestRank(int[][] taxa, Span<TaxonCell> cells)
    {
        RankScores scores = new(taxa.Length, tester.Labellings.Count);
        for (int taxon = 0; taxon < taxa.Length; taxon++)
        {
            cancellation.ThrowIfCancellationRequested();
            Testability testability = tester.Load(taxa[taxon]);
            cells[taxon] = new TaxonCell { Status = (int)testability };
            if (testability == Testability.Tested)
            {
                scores.Add(taxon, tester.Z);
                cells[taxon] = cells[taxon] with { Z = tester.Z[0], PValue = scores.PValues[^1], FoldChange = finder?.Find() ?? default };
            }
        }

        double[] qValues = scores.QValues();
        for (int index = 0; index < qValues.Length; index++)
        {
            cells[scores.Taxa[index]] = cells[scores.Taxa[index]] with { OwnQValue = qValues[index], QValue = qValues[index] };
        }

        return scores;
    }
}
