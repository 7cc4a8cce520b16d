using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Reports.Figures;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Pages;
using Bgcr.Reports.Simulation;
using Bgcr.Reports.Trees;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports;

/// <summary>The files that show a result, drawn from the result alone.</summary>
public static class ReportFiles
{
    /// <summary>For a comparison: report.html, tree.svg, tree.nwk, itol.txt and, with taxa, taxa.svg. For a simulation: report.html and its figures.</summary>
    public static IReadOnlyList<OutputFile> Of(Result result) => result switch
    {
        AnalysisResult analysis => Of(new ResultTree(analysis)),
        SimulationResult simulation => SimulationReport.Files(simulation),
        _ => throw new ArgumentException($"There is no report for a {result.GetType().Name}.", nameof(result)),
    };

    internal static IReadOnlyList<OutputFile> Of(BatchResult batch) => [TextFile.Html("index.html", writer => BatchPage.Write(writer, batch))];

    private static OutputFile[] Of(ResultTree tree) =>
    [
        TextFile.Html("report.html", writer => ReportPage.Write(writer, tree)),
        TextFile.Svg("tree.svg", writer => TreeFigure.Write(new MarkupWriter(writer), tree)),
        TextFile.Plain("tree.nwk", writer => AnnotatedNewick.Write(writer, tree)),
        TextFile.Plain("itol.txt", writer => ItolAnnotations.Write(writer, tree.Result)),
        .. tree.Result.Taxa is null ? [] : (OutputFile[])[TextFile.Svg("taxa.svg", writer => DrawTaxa(writer, tree))],
    ];

    private static void DrawTaxa(TextWriter writer, ResultTree tree) =>
        TaxaFigure.Write(new MarkupWriter(writer), tree.Result, new Findings(tree.Result, tree.ShortIdsOfTips));
}
