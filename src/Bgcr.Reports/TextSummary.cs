using Bgcr.Core;
using Bgcr.Core.Naming;
using Bgcr.Core.Results;
using Bgcr.Reports.Simulation;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports;

/// <summary>The answer in words, for a terminal. Each text ends with a newline. Warnings are left to the host, which sends them elsewhere.</summary>
internal static class TextSummary
{
    private const int LeadingNodes = 5;

    public static string Of(Result result) => result switch
    {
        AnalysisResult analysis => Describe(analysis),
        SimulationResult simulation => SimulationReport.Text(simulation),
        _ => throw new ArgumentException($"There is no summary for a {result.GetType().Name}.", nameof(result)),
    };

    public static string Of(BatchResult batch)
    {
        List<string[]> rows = [["Comparison", "Samples", "PJAP", "Bayes factor", "p", "Taxa", "Nodes", "Warnings", "Evidence"]];
        foreach (BatchEntry entry in batch.Comparisons)
        {
            rows.Add(entry is { Error: null, Pjap: double pjap, LogBayesFactor: double log, Evidence: EvidenceGrade grade }
                ?
                [
                    entry.Name, Phrases.Number(entry.SampleCount ?? 0), Numbers.Probability(pjap), Numbers.Ratio(log),
                    entry.GlobalPValue is double p ? Numbers.PValue(p) : "", entry.TaxaCount is int taxa ? Phrases.Number(taxa) : "",
                    Phrases.Number(entry.ReportedCount ?? 0), Phrases.Number(entry.WarningCount ?? 0), VerdictWording.Grade(grade, entry.InDoubt),
                ]
                : [entry.Name, entry.Error is null ? "done" : $"failed: {entry.Error}"]);
        }

        return new TerminalText().Table(rows).ToString();
    }

    private static string Describe(AnalysisResult result)
    {
        TerminalText text = new();
        text.Paragraph(StudyWording.Comparison(result)).Paragraph(StudyWording.Adjustment(result)).Paragraph(StudyWording.Data(result));
        foreach (Dropped dropped in result.Dropped)
        {
            text.Paragraph($"Dropped {StudyWording.Dropped(dropped)}.");
        }

        text.Blank().Paragraph(VerdictWording.Headline(result));
        text.Paragraph(VerdictWording.Evidence(result));
        AddChecks(text, result);
        AddTaxa(text, result);
        AddNodes(text, result);
        if (result.CovariateSelection is { } selection)
        {
            IEnumerable<string> terms = selection.Inclusion.Select(term => $"{term.Name} {Numbers.Probability(term.Probability)}");
            text.Blank().Paragraph($"Covariate selection, which does not change the test above. Inclusion probabilities: {string.Join(", ", terms)}.");
            text.Paragraph(selection.Caution);
        }

        return text.ToString();
    }

    private static void AddChecks(TerminalText text, AnalysisResult result)
    {
        if (result.DepthCheck is { } depth)
        {
            text.Blank().Paragraph(VerdictWording.Depth(depth, result.Decision.ReportedCount));
        }

        if (result.Permutation is { } permutation)
        {
            text.Blank().Paragraph($"Permutation check: {VerdictWording.Permutation(permutation)} {permutation.Scheme} {permutation.Assumption}");
        }

        if (VerdictWording.Convergence(result) is { } convergence)
        {
            text.Blank().Paragraph(convergence);
        }
    }

    private static void AddTaxa(TerminalText text, AnalysisResult result)
    {
        Findings findings = new(result);
        foreach (TaxaContrast contrast in result.TaxaTest?.Contrasts ?? [])
        {
            List<string[]> rows = [];
            foreach (FindingList list in findings.Of(contrast.Name))
            {
                rows.Add([TaxonWording.Heading(result, list.Contrast, list.Sign), "Rank", "Times (95% interval)", "q", ""]);
                rows.AddRange(list.Leading.Select(taxon => TaxonRow(findings, taxon)));
                if (list.MoreCount > 0)
                {
                    rows.Add([$"  and {Phrases.Number(list.MoreCount)} more, in taxa.tsv and report.html."]);
                }
            }

            text.Blank();
            if (rows.Count > 0)
            {
                text.Table(rows).Blank();
            }

            string basis = rows.Count > 0 ? $"{TaxonWording.Basis(result, contrast)} {TaxonWording.Meaning}" : TaxonWording.Basis(result, contrast);
            text.Paragraph($"{TaxonWording.Found(result, contrast)} {basis}");
        }
    }

    private static string[] TaxonRow(Findings findings, TaxonResult taxon) =>
    [
        "  " + ShortIds.Clip(findings.Label(taxon), 40), taxon.Rank, TaxonWording.Size(taxon), Numbers.PValue(taxon.QValue!.Value),
        string.Join("; ", TaxonWording.Notes(taxon)),
    ];

    private static void AddNodes(TerminalText text, AnalysisResult result)
    {
        string spread = result.SpreadCheck is { } check ? VerdictWording.Spread(check, result.Decision.ReportedCount) : "";
        text.Blank().Paragraph($"On the tree: {VerdictWording.Reported(result)} {VerdictWording.ExpectedErrors(result)} {spread}");
        text.Paragraph($"{VerdictWording.Tau(result)} {VerdictWording.Prior(result)}");
        List<NodeResult> reported = NodeOrder.Reported(result.Nodes);
        if (reported.Count == 0)
        {
            return;
        }

        int idWidth = result.Nodes[^1].Id.Length + 2;
        text.Blank();
        foreach (NodeResult node in reported.Take(LeadingNodes))
        {
            List<string> notes = [$"PMAP {Numbers.Probability(node.Pmap)}"];
            if (node.AdjustedPValue is double p)
            {
                notes.Add($"adjusted p = {Numbers.PValue(p)}");
            }

            if (node.SurvivesDepthMatching == true)
            {
                notes.Add("survives depth matching");
            }

            notes.AddRange(NodeWording.Cautions(node));
            text.Paragraph($"{NodeWording.Sentence(result, node)} {string.Join("; ", notes)}.", "  " + node.Id.PadRight(idWidth));
        }

        if (reported.Count > LeadingNodes)
        {
            text.Paragraph($"and {Phrases.Number(reported.Count - LeadingNodes)} more, in nodes.tsv and report.html.", "  ");
        }

        text.Blank().Paragraph(NodeWording.RelativeShares);
    }
}
