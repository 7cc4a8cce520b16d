using Bgcr.Core.Results;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports.Figures;

/// <summary>The posterior density of tau, against its flat prior.</summary>
internal static class TauFigure
{
    private const double Left = 56;
    private const double Right = 410;
    private const double Top = 22;
    private const double Bottom = 150;

    public static void Draw(MarkupWriter svg, TauPosterior posterior, double tau)
    {
        double prior = 1 / posterior.TauMax;
        double peak = prior;
        for (int i = 0; i < posterior.Density.Count; i++)
        {
            peak = Math.Max(peak, posterior.Density[i]);
        }

        var x = Axis.Linear(0, Math.Max(posterior.TauMax, tau), Left, Right);
        var y = Axis.Linear(0, peak * 1.08, Bottom, Top);
        string colour = Palette.Probability(1);
        Svg.Open(svg, 440, 190, $"The posterior density of tau, whose mean is {Numbers.Significant(posterior.Mean)}");
        svg.Inline($"<path fill='{colour}' fill-opacity='0.14' stroke='{colour}' stroke-width='1.5' stroke-linejoin='round' d='M{Left} {Bottom}");
        for (int i = 0; i < posterior.Grid.Count; i++)
        {
            svg.Inline($"L{x.At(posterior.Grid[i])} {y.At(posterior.Density[i])}");
        }

        svg.Write($"V{Bottom}'/>");
        svg.Write($"<path d='M{Left} {y.At(prior)}H{x.At(posterior.TauMax)}' stroke='{Palette.Muted}' stroke-dasharray='4 3'/>");
        Svg.Text(svg, x.At(posterior.TauMax) + 4, y.At(prior) + 4, "prior", "start", Palette.Muted);
        svg.Write($"<path d='M{x.At(tau)} {Bottom}V{Top - 4}' stroke='{Palette.Ink}'/>");
        Svg.Text(svg, x.At(tau), Top - 9, $"used: {Numbers.Significant(tau)}", "middle");
        x.DrawBelow(svg, Bottom, "tau");
        y.DrawLeft(svg, Left, "Posterior density");
        Svg.Close(svg);
    }
}
