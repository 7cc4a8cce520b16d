using Bgcr.Core.Counts;
using Bgcr.Core.Data;
using Bgcr.Core.Results;
using Bgcr.Core.Scores;
using Bgcr.Core.Studies;
using Bgcr.Core.Taxa;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>Adds what the score tests found to a result: the global p-value and the taxa.</summary>
internal static class ScoreResults
{
    /// <summary>A side is added up from its features, so on a deep tree all of many thousands of reported nodes would take long.</summary>
    private const int NodesWithSides = 200;

    public static AnalysisResult WithGlobalTest(AnalysisResult result, CellGrid output)
    {
        (double pValue, GlobalTest test) = ((GlobalWorkload)output.Workload).Read(output);
        return result with { GlobalPValue = pValue, GlobalTest = test };
    }

    public static AnalysisResult WithTaxa(
        AnalysisResult result, StudyDescription study, byte[] packedTable, CellGrid output, CancellationToken cancellation)
    {
        CountTable counts = PackedTable.Unpack(packedTable);
        TaxaTable table = new(study, counts, output, result.Provenance.Spec.TaxaFdr, result.GlobalPValue!.Value);
        TaxaTest test = table.Test();
        SideTester sides = new(counts, output, cancellation);
        NodeResult[] nodes = [.. result.Nodes];
        foreach (NodeResult node in NodeOrder.Reported(nodes).Take(NodesWithSides))
        {
            nodes[BinaryTree.IndexOf(node.Id)] = sides.WithSides(node);
        }

        TaxonResult[] taxa = table.Rows();
        return result with
        {
            TaxaTest = test,
            Taxa = taxa,
            Nodes = nodes,
            Warnings = [.. result.Warnings, .. AnalysisWarnings.TaxaOutOfReach(result.GlobalTest!, test.Fdr), .. AnalysisWarnings.MostFeaturesDiffer(taxa)],
        };
    }
}
