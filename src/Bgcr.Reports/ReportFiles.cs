using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Pages;
using Bgcr.Reports.Simulation;
using Bgcr.Reports.Trees;

namespace Bgcr.Reports;

/// <summary>The files that show a result, drawn from the result alone.</summary>
public static class ReportFiles
{
    /// <summary>For a comparison: report.html, tree.svg, tree.nwk and itol.txt. For a simulation: report.html and its figures.</summary>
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
    ];
}
