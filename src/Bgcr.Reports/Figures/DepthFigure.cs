using Bgcr.Core;
using Bgcr.Core.Naming;
using Bgcr.Core.Results;
using Bgcr.Reports.Markup;

namespace Bgcr.Reports.Figures;

/// <summary>A histogram of sequencing depth for each group, on one log axis.</summary>
internal static class DepthFigure
{
    private const int Bins = 44;
    private const double Left = 20;
    private const double Right = 420;

    public static void Draw(MarkupWriter svg, AnalysisResult result)
    {
        (long least, long most) = (long.MaxValue, 1);
        foreach (SampleSummary sample in result.Samples)
        {
            (least, most) = (Math.Min(least, sample.Depth), Math.Max(most, sample.Depth));
        }

        var axis = Axis.Decades(LogOf(least), LogOf(most), Left, Right);
        double binWidth = (Right - Left) / Bins;
        int[] counts = new int[result.Groups.Count * Bins];
        int[] tallest = new int[result.Groups.Count];
        foreach (SampleSummary sample in result.Samples)
        {
            int bin = Math.Min(Bins - 1, (int)((axis.At(LogOf(sample.Depth)) - Left) / binWidth));
            tallest[sample.Group] = Math.Max(tallest[sample.Group], ++counts[(sample.Group * Bins) + bin]);
        }

        double band = Math.Max(48, 150.0 / result.Groups.Count);
        Svg.Open(svg, 440, (band * result.Groups.Count) + 40, "The distribution of reads per sample in each group");
        for (int group = 0; group < result.Groups.Count; group++)
        {
            GroupSummary summary = result.Groups[group];
            double floor = band * (group + 1);
            svg.Inline($"<path fill='{Palette.Category(group)}' fill-opacity='0.75' d='");
            for (int bin = 0; bin < Bins; bin++)
            {
                double height = (band - 24) * counts[(group * Bins) + bin] / Math.Max(1, tallest[group]);
                svg.Inline($"M{Left + (bin * binWidth)} {floor}v{-height}h{binWidth - 1}V{floor}z");
            }

            svg.Write($"'/><path d='M{Left} {floor}H{Right}' stroke='{Palette.Rule}'/>");
            svg.Write($"<path d='M{axis.At(LogOf(summary.MedianDepth))} {floor}v{21 - band}' stroke='{Palette.Ink}' stroke-width='1.5'/>");
            Svg.Text(svg, Left, floor - band + 16, $"{ShortIds.Clip(summary.Name)}: median {Phrases.Number((long)Math.Round(summary.MedianDepth))}");
        }

        axis.DrawBelow(svg, band * result.Groups.Count, "Reads per sample (log scale)");
        Svg.Close(svg);
    }

    private static double LogOf(double depth) => Math.Log10(Math.Max(1, depth));
}
