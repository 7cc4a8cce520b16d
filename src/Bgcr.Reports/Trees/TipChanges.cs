using Bgcr.Core.Results;
using Bgcr.Reports.Figures;
using Bgcr.Reports.Markup;

namespace Bgcr.Reports.Trees;

/// <summary>Colours tips by the direction in which they are reported, in the first contrast, and clades by their reads in such tips.</summary>
internal sealed class TipChanges
{
    public const double BarWidth = 16;

    private readonly IReadOnlyList<FeatureSummary> features;
    private readonly int[] signs;

    public TipChanges(AnalysisResult result)
    {
        features = result.Features;
        signs = new int[features.Count];
        Contrast = result.TaxaTest?.Contrasts[0].Name;
        foreach (TaxonResult taxon in result.Taxa ?? [])
        {
            if (taxon is { Reported: true, Rank: TaxonResult.FeatureRank } && taxon.Contrast == Contrast)
            {
                signs[taxon.Features[0]] = taxon.Z < 0 ? -1 : 1;
                Any = true;
            }
        }
    }

    public string? Contrast { get; }

    public bool Any { get; }

    /// <summary>A bar of the tips' reads: the lower ones from its left, and the higher ones from its right.</summary>
    public void Draw(MarkupWriter svg, double x, double y, int firstTip, int tipCount)
    {
        double all = 0, lower = 0, higher = 0;
        for (int tip = firstTip; tip < firstTip + tipCount; tip++)
        {
            all += features[tip].ReadCount;
            lower += signs[tip] < 0 ? features[tip].ReadCount : 0;
            higher += signs[tip] > 0 ? features[tip].ReadCount : 0;
        }

        double perRead = BarWidth / Math.Max(1, all);
        Part(x, BarWidth, Palette.Rule);
        Part(x, lower * perRead, Palette.Change(-1));
        Part(x + BarWidth - (higher * perRead), higher * perRead, Palette.Change(1));

        void Part(double left, double width, string colour)
        {
            if (width > 0)
            {
                svg.Write($"<rect x='{left}' y='{y - 4}' width='{width}' height='8' fill='{colour}'/>");
            }
        }
    }
}
