using Bgcr.Core.Results;
using Bgcr.Core.Simulation;
using Bgcr.Reports.Figures;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Wording;

namespace Bgcr.Reports.Simulation;

/// <summary>A simulation's figures, each a grid of panels.</summary>
internal static class SimulationFigures
{
    private const double PanelWidth = 300;
    private const double Left = 58;
    private const double Right = 286;
    private const double Top = 26;
    private const double AxisRoom = 46;
    private const double RocHeight = Top + (Right - Left) + AxisRoom;
    private const double HistogramHeight = 190;
    private const double LegendWidth = 160;

    /// <summary>A panel for each size of the signal, with a curve for each method.</summary>
    public static void Roc(MarkupWriter svg, SimulationResult result)
    {
        var x = Axis.Linear(0, 1, Left, Right);
        var y = Axis.Linear(0, 1, RocHeight - AxisRoom, Top);
        int panels = result.Methods[0].Signals.Count;
        Panels(svg, panels, RocHeight, LegendWidth, "ROC curves of each method, with a panel for each size of the signal", index =>
        {
            svg.Write($"<path d='M{x.At(0)} {y.At(0)}L{x.At(1)} {y.At(1)}M{x.At(0)} {y.At(1)}H{x.At(1)}V{y.At(0)}' fill='none' stroke='{Palette.Rule}'/>");

            // The first method is drawn last, so that it lies on top.
            foreach (SimulatedMethod method in result.Methods.Reverse())
            {
                IEnumerable<string> corners = RoundStatistics.Roc(method.Null.Scores, method.Signals[index].Scores)
                    .Select(corner => $"{Numbers.Fixed(x.At(corner.FalseAlarms), 1)} {Numbers.Fixed(y.At(corner.Power), 1)}");
                Line(svg, method.Name, "M" + string.Join('L', corners));
            }

            Frame(svg, $"Signal {SimulationWording.Increase(result.Methods[0].Signals[index].Increase)}", x, "False alarm rate", y, "Power");
        });
        foreach ((int index, SimulatedMethod method) in result.Methods.Index())
        {
            double left = (PanelsPerRow(panels) * PanelWidth) + 4, top = Top + 8 + (18 * index);
            Line(svg, method.Name, $"M{Numbers.Exact(left)} {Numbers.Exact(top)}h26");
            Svg.Text(svg, left + 32, top + 4, SimulationWording.Label(method.Name));
        }

        Svg.Close(svg);
    }

    /// <summary>A panel for each method: its PJAP or p-value under the null, with the side on which it rejects shaded.</summary>
    public static void NullHistograms(MarkupWriter svg, SimulationResult result)
    {
        Panels(svg, result.Methods.Count, HistogramHeight, 0, "Histograms of each method's PJAP or p-value with no signal", index =>
        {
            SimulatedMethod method = result.Methods[index];
            var x = Axis.Linear(0, 1, Left, Right);
            (double from, double to) = method.IsBayesian ? (x.At(method.Threshold), Right) : (Left, x.At(method.Threshold));
            const double Height = HistogramHeight - AxisRoom - Top;
            svg.Write($"<rect x='{from}' y='{Top}' width='{to - from}' height='{Height}' fill='{Palette.Rule}' fill-opacity='0.6'/>");
            string title = $"{SimulationWording.Label(method.Name)}: rejects in {SimulationWording.Percent(method.Null.RejectionRate.Value)}";
            Histogram(svg, method.Null.Probabilities, x, method.Name, title, method.IsBayesian ? "PJAP" : "p-value");
        });
        Svg.Close(svg);
    }

    /// <summary>A panel for the null and for each size of the signal.</summary>
    public static void Taus(MarkupWriter svg, SimulatedMethod method, double tauMax)
    {
        SimulatedCase[] cases = [method.Null, .. method.Signals];
        Panels(svg, cases.Length, HistogramHeight, 0, "Histograms of the estimate of tau, with no signal and with each size of it", index =>
        {
            IReadOnlyList<double> taus = cases[index].Taus!;
            string signal = index == 0 ? "No signal" : $"Signal {SimulationWording.Increase(cases[index].Increase)}";
            string title = $"{signal}: tau is 0 in {SimulationWording.Percent(RoundStatistics.ShareOfZeros(taus))}";
            Histogram(svg, taus, Axis.Linear(0, tauMax, Left, Right), method.Name, title, "Estimate of tau");
        });
        Svg.Close(svg);
    }

    /// <summary>As few rows as four panels across allow, evenly filled.</summary>
    private static int PanelsPerRow(int count) => (int)Math.Ceiling(count / Math.Ceiling(count / 4.0));

    /// <summary>Opens a figure and draws its panels, each in coordinates of its own.</summary>
    private static void Panels(MarkupWriter svg, int count, double height, double margin, string description, Action<int> draw)
    {
        int perRow = PanelsPerRow(count);
        Svg.Open(svg, (perRow * PanelWidth) + margin, ((count + perRow - 1) / perRow) * height, description);
        svg.Write($"<rect width='100%' height='100%' fill='#fff'/>");
        for (int index = 0; index < count; index++)
        {
            svg.Write($"<g transform='translate({index % perRow * PanelWidth} {index / perRow * height})'>");
            draw(index);
            svg.Write($"</g>");
        }
    }

    private static void Histogram(MarkupWriter svg, IReadOnlyList<double> values, Axis x, string method, string title, string quantity)
    {
        int[] counts = RoundStatistics.Histogram(values, x.Max);
        var y = Axis.Linear(0, 105.0 * counts.Max() / values.Count, HistogramHeight - AxisRoom, Top);
        double width = (Right - Left) / counts.Length;
        foreach ((int bin, int count) in counts.Index().Where(bar => bar.Item > 0))
        {
            double top = y.At(100.0 * count / values.Count);
            svg.Write($"<rect x='{Left + (bin * width) + 0.5}' y='{top}' width='{width - 1}' height='{y.Start - top}' fill='{Colour(method)}'/>");
        }

        Frame(svg, title, x, quantity, y, "% of rounds");
    }

    private static void Frame(MarkupWriter svg, string title, Axis x, string across, Axis y, string up)
    {
        svg.Write($"<text x='{Left}' y='{Top - 9}' font-weight='bold' fill='{Palette.Ink}'>{title}</text>");
        x.DrawBelow(svg, y.Start, across);
        y.DrawLeft(svg, Left, up);
    }

    /// <summary>The comparators are dashed, so that the curves can be told apart in greyscale too.</summary>
    private static void Line(MarkupWriter svg, string method, string path)
    {
        string dashes = method switch
        {
            SimulationMethods.Dm => "2 2",
            SimulationMethods.Dtm1 => "6 3",
            SimulationMethods.Dtm3 => "7 2 2 2",
            _ => "none",
        };
        double width = method == SimulationMethods.Bgcr ? 2.2 : 1.4;
        svg.Write($"<path d='{path}' fill='none' stroke='{Colour(method)}' stroke-width='{width}' stroke-dasharray='{dashes}' stroke-linejoin='round'/>");
    }

    /// <summary>A method has the same colour in every simulation.</summary>
    private static string Colour(string method) => method switch
    {
        SimulationMethods.Bgcr => Palette.Category(0),
        SimulationMethods.Bcr => Palette.Category(5),
        SimulationMethods.Grid => Palette.Category(2),
        SimulationMethods.Unadjusted => Palette.Category(1),
        SimulationMethods.Permutation => Palette.Probability(1),
        SimulationMethods.Dtm1 => Palette.Category(4),
        SimulationMethods.Dtm3 => Palette.Category(3),
        _ => Palette.Category(6),
    };
}
