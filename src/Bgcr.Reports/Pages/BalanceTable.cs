using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Reports.Figures;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports.Pages;

/// <summary>Each covariate in each group, and how far apart the groups are.</summary>
internal static class BalanceTable
{
    /// <summary>A standardised difference above this is marked.</summary>
    private const double Imbalanced = 0.25;

    public static void Write(MarkupWriter html, AnalysisResult result)
    {
        if (result.Covariates.Count == 0)
        {
            return;
        }

        bool compared = result.Groups.Count > 1;
        html.Write($"<section id='balance'><h2>{(compared ? "Covariate balance" : "Covariates")}</h2><p>Means (SD), or numbers of samples.");
        if (compared)
        {
            html.Write($"The last column is the largest gap from the reference, in pooled standard deviations; above {Imbalanced} it is marked.");
        }

        html.Write($"</p><div class='scroll tall'><table><thead><tr><th>Covariate</th>");
        for (int group = 0; group < result.Groups.Count; group++)
        {
            html.Write($"<th class='number'><i class='dot' style='background:{Palette.Category(group)}'></i>{result.Groups[group].Name}</th>");
        }

        html.Raw(compared ? "<th class='number'>Standardised difference</th></tr></thead><tbody>" : "</tr></thead><tbody>");
        foreach (CovariateSummary covariate in result.Covariates)
        {
            if (covariate is { Means: { } means, Sds: { } sds })
            {
                WriteRow(html, result, covariate.Name, g =>
                    new Cell($"{Numbers.Significant(means[g])} ({Numbers.Significant(sds[g])})", means[g], sds[g] * sds[g]));
            }

            // Of two levels, the second says it all.
            foreach (LevelCounts level in (covariate.Levels ?? []).Skip(covariate.Levels?.Count == 2 ? 1 : 0))
            {
                WriteRow(html, result, $"{covariate.Name}: {level.Name}", g => Proportion(level.SampleCounts[g], result.Groups[g].SampleCount));
            }
        }

        html.Write($"</tbody></table></div></section>");
    }

    private static Cell Proportion(int count, int total)
    {
        double share = (double)count / total;
        return new Cell($"{Phrases.Number(count)} ({Numbers.Fixed(100 * share, 0)}%)", share, share * (1 - share));
    }

    private static void WriteRow(MarkupWriter html, AnalysisResult result, string name, Func<int, Cell> cellOfGroup)
    {
        html.Write($"<tr><td class='wrap'>{name}</td>");
        Cell reference = cellOfGroup(0);
        double gap = 0;
        for (int group = 0; group < result.Groups.Count; group++)
        {
            Cell cell = cellOfGroup(group);
            html.Write($"<td class='number'>{cell.Text}</td>");
            if (cell.Mean != reference.Mean)
            {
                gap = Math.Max(gap, Math.Abs(cell.Mean - reference.Mean) / Math.Sqrt((cell.Variance + reference.Variance) / 2));
            }
        }

        if (result.Groups.Count > 1)
        {
            string text = double.IsFinite(gap) ? Numbers.Fixed(gap, 2) : "no overlap";
            html.Write($"<td class='number'><span class='{(gap > Imbalanced ? "tag caution" : "")}'>{text}</span></td>");
        }

        html.Write($"</tr>");
    }

    private sealed record Cell(string Text, double Mean, double Variance);
}
