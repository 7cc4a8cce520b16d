using Bgcr.Core;
using Bgcr.Core.Naming;
using Bgcr.Core.Results;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports.Figures;

/// <summary>The leading taxa for a paper: each one's fold change and interval, beside its q-value and prevalence.</summary>
internal sealed class TaxaFigure
{
    private const int LongestLabel = 40;
    private const double Margin = 20, Top = 78, RowHeight = 17, HeadingHeight = 24, PlotWidth = 280;

    /// <summary>A wider axis would squeeze the usual changes for the sake of a taxon that one group lacks.</summary>
    private static readonly double WidestReach = Math.Log(900);

    private readonly MarkupWriter svg;
    private readonly AnalysisResult result;
    private readonly Findings findings;
    private readonly List<FindingList> lists;
    private readonly Axis axis;
    private readonly double rankX;

    private TaxaFigure(MarkupWriter svg, AnalysisResult result, Findings findings)
    {
        this.svg = svg;
        this.result = result;
        this.findings = findings;
        lists = [.. result.TaxaTest!.Contrasts.SelectMany(contrast => findings.Of(contrast.Name))];
        int longest = Shown.Select(taxon => findings.Label(taxon).Length + 2).Append(22).Max();
        rankX = Margin + 10 + (Math.Min(LongestLabel + 2, longest) * Svg.CharacterWidth);
        double reach = Shown.Select(Reach).Append(0).Max();
        axis = Axis.Ratios(Math.Min(reach, WidestReach), rankX + 60, rankX + 60 + PlotWidth);
    }

    private IEnumerable<TaxonResult> Shown => lists.SelectMany(list => list.Leading);

    private double Bottom => Top + lists.Sum(list => HeadingHeight + (RowHeight * list.Leading.Count)) + 6;

    private double SizeX => axis.End + 14;

    private double QValueX => SizeX + 160;

    private double PrevalenceX => QValueX + 104;

    public static void Write(MarkupWriter svg, AnalysisResult result, Findings findings) => new TaxaFigure(svg, result, findings).Draw();

    private static double Reach(TaxonResult taxon) => taxon.OpenEnd is null
        ? Math.Max(-taxon.EffectLower!.Value, taxon.EffectUpper!.Value)
        : 1 + Math.Min(Math.Abs(taxon.EffectLower!.Value), Math.Abs(taxon.EffectUpper!.Value));

    private void Draw()
    {
        List<string> notes = Notes();
        double notesY = Bottom + (lists.Count > 0 ? 56 : 0);
        double width = Math.Ceiling(PrevalenceX + Margin), height = notesY + (15 * notes.Count);
        string title = ShortIds.Clip(StudyWording.Title(result), 76);
        Svg.Open(svg, width, height, $"{title}: the fold changes of the leading taxa");
        svg.Write($"<rect width='{width}' height='{height}' fill='#fff'/>");
        svg.Write($"<text x='{Margin}' y='28' font-size='15' font-weight='bold' fill='{Palette.Ink}'>{title}</text>");
        string subtitle = $"{Phrases.Count(result.SampleCount, "sample")}. {StudyWording.Adjustment(result)}";
        Svg.Text(svg, Margin, 46, ShortIds.Clip(subtitle, 130), "start", Palette.Muted);
        if (lists.Count > 0)
        {
            DrawFrame();
        }

        double y = Top;
        foreach (FindingList list in lists)
        {
            y = DrawList(list, y);
        }

        for (int i = 0; i < notes.Count; i++)
        {
            Svg.Text(svg, Margin, notesY + (15 * i), notes[i], "start", Palette.Muted);
        }

        Svg.Close(svg);
    }

    private List<string> Notes()
    {
        string level = $"q ≤ {Numbers.Significant(result.TaxaTest!.Fdr)}";
        int shown = Shown.Count(), more = lists.Sum(list => list.MoreCount);
        List<string> notes = shown == 0 ? [$"No taxon is reported at {level}."] : [TaxonWording.Meaning];
        if (shown > 0)
        {
            string choice = more == 0 ? "All" : $"The {Phrases.Number(shown)} with most evidence and abundance, of";
            notes.Add($"{choice} {Phrases.Count(shown + more, "finding")} at {level}; each is shown once, at the rank that tells it best.");
        }

        if (Shown.Any(taxon => taxon.RestsOnNeighbours))
        {
            notes.Add("Open circles are found only with the evidence of their neighbours on the tree.");
        }

        if (Shown.Any(taxon => taxon.OpenEnd is not null || Reach(taxon) > axis.Max))
        {
            notes.Add("An arrow marks an interval that runs on beyond the axis.");
        }

        notes.AddRange(VerdictWording.Doubts(result).Select(doubt => $"Caution: {doubt}."));
        return notes;
    }

    private void DrawFrame()
    {
        Svg.Text(svg, rankX, Top - 4, "Rank", "start", Palette.Muted);
        Svg.Text(svg, SizeX, Top - 4, "Times (95% interval)", "start", Palette.Muted);
        Svg.Text(svg, QValueX, Top - 4, "q", "end", Palette.Muted);
        Svg.Text(svg, PrevalenceX, Top - 4, "Prevalence", "end", Palette.Muted);
        axis.DrawGrid(svg, Top + 4, Bottom);
        axis.DrawBelow(svg, Bottom, result.Exposure is null ? "Fold change" : "Fold change per standard deviation");
    }

    /// <summary>Returns where the next list starts.</summary>
    private double DrawList(FindingList list, double y)
    {
        string colour = Palette.Change(list.Sign);
        string heading = ShortIds.Clip(TaxonWording.Heading(result, list.Contrast, list.Sign), 70);
        y += HeadingHeight;
        svg.Write($"<text x='{Margin}' y='{y - 6}' font-weight='bold' fill='{colour}'>{heading}</text>");
        if (result.Exposure is null)
        {
            string groups = $"{ShortIds.Clip(result.Groups[0].Name, 14)}, {ShortIds.Clip(list.Contrast, 14)}";
            Svg.Text(svg, PrevalenceX, y - 6, groups, "end", Palette.Muted);
        }

        foreach (TaxonResult taxon in list.Leading.OrderBy(taxon => taxon.Effect))
        {
            DrawRow(taxon, y + (RowHeight / 2), colour);
            y += RowHeight;
        }

        return y;
    }

    private void DrawRow(TaxonResult taxon, double y, string colour)
    {
        string style = taxon.Rank is "genus" or "species" ? "italic" : "normal";
        svg.Write($"<g data-taxon='{findings.IndexOf(taxon)}'>");
        svg.Write($"<rect x='{Margin}' y='{y - (RowHeight / 2)}' width='{PrevalenceX - Margin + 6}' height='{RowHeight}' fill='#fff' fill-opacity='0'/>");
        svg.Write($"<text x='{Margin + 10}' y='{y + 4}' font-style='{style}' fill='{Palette.Ink}'>{ShortIds.Clip(findings.Label(taxon), LongestLabel)}</text>");
        Svg.Text(svg, rankX, y + 4, ShortIds.Clip(taxon.Rank, 10), "start", Palette.Muted);
        DrawInterval(taxon, y, colour);
        Svg.Text(svg, SizeX, y + 4, TaxonWording.Size(taxon));
        Svg.Text(svg, QValueX, y + 4, Numbers.PValue(taxon.QValue!.Value), "end");
        IEnumerable<double> prevalence = taxon.Prevalence.Where((_, group) => group == 0 || result.Groups[group].Name == taxon.Contrast);
        Svg.Text(svg, PrevalenceX, y + 4, string.Join(", ", prevalence.Select(Numbers.WholePercent)), "end");
        svg.Write($"</g>");
    }

    private void DrawInterval(TaxonResult taxon, double y, string colour)
    {
        bool runsLeft = taxon.OpenEnd is "lower" or "both" || taxon.EffectLower < axis.Min;
        bool runsRight = taxon.OpenEnd is "upper" or "both" || taxon.EffectUpper > axis.Max;
        double left = runsLeft ? axis.Start : axis.At(taxon.EffectLower!.Value), right = runsRight ? axis.End : axis.At(taxon.EffectUpper!.Value);
        svg.Inline($"<path fill='none' stroke='{colour}' stroke-width='1.6' d='M{left} {y}H{right}");
        if (runsLeft)
        {
            svg.Inline($"M{left + 5} {y - 3.5}l-5 3.5l5 3.5");
        }

        if (runsRight)
        {
            svg.Inline($"M{right - 5} {y - 3.5}l5 3.5l-5 3.5");
        }

        svg.Write($"'/>");
        double effect = taxon.Effect!.Value;
        bool isAtLimit = (runsLeft && effect == taxon.EffectLower) || (runsRight && effect == taxon.EffectUpper);
        if (!isAtLimit && Math.Abs(effect) < axis.Max)
        {
            svg.Write($"<circle cx='{axis.At(effect)}' cy='{y}' r='3.2' stroke='{colour}' fill='{(taxon.RestsOnNeighbours ? "#fff" : colour)}'/>");
        }
    }
}
