using Bgcr.Core.Results;
using Bgcr.Core.Taxa;

namespace Bgcr.TestSupport;

/// <summary>Made-up taxa for a <see cref="DrawableResult"/>.</summary>
internal static class DrawableTaxa
{
    /// <summary>
    /// In every contrast the first genus and its features are 4 times lower (2 to 8), and the fifth feature is 3 times higher (1.5 to 6)
    /// on the strength of its neighbours. The last feature is too rare to test.
    /// </summary>
    public static AnalysisResult WithTaxa(this AnalysisResult result)
    {
        NamedTaxon[] taxa = [.. NamedTaxa.ByRank(result.Features, result.Ranks)[0], .. NamedTaxa.Features(result.Features, result.Ranks)];
        string[] contrasts = [.. result.Groups.Skip(1).Select(group => group.Name)];
        return result.WithPValue(0.001) with
        {
            Taxa = [.. contrasts.SelectMany(contrast => taxa.Select(taxon => Row(taxon, contrast, result)))],
            TaxaTest = new TaxaTest
            {
                Fdr = 0.1,
                Contrasts = Array.ConvertAll(contrasts, contrast => new TaxaContrast
                {
                    Name = contrast,
                    RelabellingCount = 999,
                    DepthMatched = false,
                    ReferenceFeatureCount = result.FeatureCount - 5,
                    ReferenceShare = 0.6,
                    ClusteringPValue = 0.005,
                    SharesEvidence = true,
                }),
            },
        };
    }

    public static AnalysisResult WithPValue(this AnalysisResult result, double p, double least = 0.001) => result with
    {
        GlobalPValue = p,
        GlobalTest = new GlobalTest { RelabellingCount = 999, LeastPValue = least, DepthMatched = false, Scheme = "Labels were shuffled among samples." },
    };

    private static TaxonResult Row(NamedTaxon taxon, string contrast, AnalysisResult result)
    {
        TaxonResult row = new()
        {
            Rank = taxon.Rank,
            Id = taxon.Id,
            Name = taxon.Name,
            Contrast = contrast,
            Lineage = taxon.Lineage,
            Features = taxon.Features,
            Prevalence = [.. result.Groups.Select(_ => 0.5)],
            MeanShare = [.. result.Groups.Select(_ => 0.02)],
            SampleReads = new SampleReads { Samples = [0, 1, 4, 7], Reads = [40, 9, 3, 1] },
        };
        TaxonResult Changed(double ratio, double q) => row with
        {
            Effect = Math.Log(ratio),
            EffectLower = Math.Log(ratio / 2),
            EffectUpper = Math.Log(ratio * 2),
            Z = 3 * Math.Log(ratio),
            PValue = q / 2,
            QValue = q,
            Reported = q <= 0.1,
        };

        return taxon.Features switch
        {
            [< 4, ..] => Changed(0.25, 0.01) with { Headline = taxon.Rank != TaxonResult.FeatureRank },
            [4] => Changed(3, 0.08) with { Headline = true, RestsOnNeighbours = true },
            [int last] when last == result.FeatureCount - 1 => row with { Untested = "too rare" },
            _ => Changed(1.1, 0.9),
        };
    }
}
