using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Pages;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports.Simulation;

/// <summary>A simulation's page, its figures as files, and its summary for a terminal.</summary>
internal static class SimulationReport
{
    public static IReadOnlyList<OutputFile> Files(SimulationResult result) =>
    [
        TextFile.Html("report.html", writer => PageShell.Write(writer, SimulationWording.Title(result), html => WritePage(html, result))),
        TextFile.Svg("roc.svg", writer => SimulationFigures.Roc(new MarkupWriter(writer), result)),
        TextFile.Svg("null.svg", writer => SimulationFigures.NullHistograms(new MarkupWriter(writer), result)),
        .. TauFigure(result) is { } draw ? [TextFile.Svg("tau.svg", writer => draw(new MarkupWriter(writer)))] : Array.Empty<OutputFile>(),
    ];

    public static string Text(SimulationResult result)
    {
        TerminalText text = new();
        foreach (string paragraph in SimulationWording.Design(result).Concat(Losses(result)))
        {
            text.Paragraph(paragraph);
        }

        text.Blank().Table(SimulationWording.NullRows(result)).Blank().Table(SimulationWording.SignalRows(result)).Blank();
        if (result.Subsets is { } subsets)
        {
            text.Table(SimulationWording.SubsetRows(subsets)).Blank();
        }

        text.Paragraph(SimulationWording.Legend);
        if (result.Taxa is { } taxa)
        {
            text.Blank().Table(SimulationWording.TaxaRows(taxa)).Blank().Paragraph(SimulationWording.TaxaLegend(result));
        }

        return text.ToString();
    }

    private static IEnumerable<string> Losses(SimulationResult result) => result.Dropped.Select(dropped => $"Dropped {StudyWording.Dropped(dropped)}.");

    /// <summary>Draws the first method that estimates tau; null where none does.</summary>
    private static Action<MarkupWriter>? TauFigure(SimulationResult result) =>
        result.Methods.FirstOrDefault(method => method.Null.Taus is not null) is { } method
            && result.Provenance.Spec is { Tau: null, TauMax: double tauMax }
            ? svg => SimulationFigures.Taus(svg, method, tauMax)
            : null;

    private static void WritePage(MarkupWriter html, SimulationResult result)
    {
        html.Write($"<header><p class='eyebrow'>Bayesian graphical compositional regression</p><h1>{SimulationWording.Title(result)}</h1>");
        foreach (string paragraph in SimulationWording.Design(result))
        {
            html.Write($"<p>{paragraph}</p>");
        }

        html.Write($"<p class='note'>{string.Join(' ', Losses(result))}</p></header>");
        CommonSections.Warnings(html, result.Warnings);
        Section(
            html, "null", "False alarms", "No signal is planted, so every rejection is a false alarm. In each histogram the side that rejects is shaded.",
            SimulationWording.NullRows(result), svg => SimulationFigures.NullHistograms(svg, result));
        Section(html, "power", "Power", SimulationWording.Legend, SimulationWording.SignalRows(result), svg => SimulationFigures.Roc(svg, result));
        if (result.Taxa is { } taxa)
        {
            Section(html, "taxa", "Taxa", SimulationWording.TaxaLegend(result), SimulationWording.TaxaRows(taxa), null);
        }

        if (result.Subsets is { } subsets)
        {
            const string Note = "Only the relevant covariate affects the counts. "
                + "The last column is BGCR's rate of rejection when it adjusts for that subset alone.";
            Section(html, "subsets", "Covariate selection", Note, SimulationWording.SubsetRows(subsets), null);
        }

        if (TauFigure(result) is { } draw)
        {
            Section(
                html, "tau", "Tau", "At tau = 0 the nodes are independent and BGCR is BCR. Above 0, a node that differs lends support to its parent.",
                null, draw);
        }

        CommonSections.Provenance(html, result.Provenance);
    }

    private static void Section(MarkupWriter html, string id, string title, string note, List<string[]>? rows, Action<MarkupWriter>? figure)
    {
        html.Write($"<section id='{id}'><h2>{title}</h2><p class='note'>{note}</p>");
        if (figure is not null)
        {
            html.Write($"<div class='scroll'>");
            figure(html);
            html.Write($"</div>");
        }

        if (rows is not null)
        {
            Table(html, rows);
        }

        html.Write($"</section>");
    }

    /// <summary>The first row is the header. In each table two columns of words come before the numbers.</summary>
    private static void Table(MarkupWriter html, List<string[]> rows)
    {
        void Row(string[] cells, string tag)
        {
            html.Inline($"<tr>");
            foreach ((int column, string cell) in cells.Index())
            {
                html.Inline($"<{tag} class='{(column < 2 ? "" : "number")}'>{cell}</{tag}>");
            }

            html.Write($"</tr>");
        }

        html.Write($"<div class='scroll'><table><thead>");
        Row(rows[0], "th");
        html.Write($"</thead><tbody>");
        rows[1..].ForEach(row => Row(row, "td"));
        html.Write($"</tbody></table></div>");
    }
}
