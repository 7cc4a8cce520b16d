using Bgcr.Reports.Markup;

namespace Bgcr.Reports.Figures;

/// <summary>Figures use attributes alone, no style sheet, so they look the same in a page, in Inkscape and in Illustrator.</summary>
internal static class Svg
{
    /// <summary>The mean width of a character in the figures' font, a little generous.</summary>
    public const double CharacterWidth = 5.9;

    /// <summary>Starts a figure, which can be a file or part of a page. The description is for those who cannot see it.</summary>
    public static void Open(MarkupWriter svg, double width, double height, string description) => svg.Write($"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="{description}"
         font-family="Helvetica, Arial, sans-serif" font-size="11">
        """);

    public static void Close(MarkupWriter svg) => svg.Write($"</svg>");

    public static void Text(MarkupWriter svg, double x, double y, string text, string anchor = "start", string colour = Palette.Ink) =>
        svg.Write($"<text x='{x}' y='{y}' text-anchor='{anchor}' fill='{colour}'>{text}</text>");

    /// <summary>The colour bar for probabilities, 120 wide, with its numbers below it.</summary>
    public static void ProbabilityScale(MarkupWriter svg, double x, double y)
    {
        const int Steps = 20;
        for (int step = 0; step < Steps; step++)
        {
            string colour = Palette.Probability((step + 0.5) / Steps);
            svg.Write($"<rect x='{x + (6 * step)}' y='{y}' width='{6 * (Steps - step)}' height='9' fill='{colour}'/>");
        }

        svg.Write($"<rect x='{x}' y='{y}' width='120' height='9' fill='none' stroke='{Palette.Branch}' stroke-width='0.5'/>");
        Text(svg, x, y + 21, "0", "middle", Palette.Muted);
        Text(svg, x + 60, y + 21, "0.5", "middle", Palette.Muted);
        Text(svg, x + 120, y + 21, "1", "middle", Palette.Muted);
    }
}
