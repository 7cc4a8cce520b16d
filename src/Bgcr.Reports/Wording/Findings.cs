using Bgcr.Core.Naming;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Wording;

/// <summary>The leading findings in one direction of one contrast, and how many more there are.</summary>
internal sealed record FindingList(string Contrast, int Sign, List<TaxonResult> Leading, int MoreCount);

/// <summary>Chooses and labels the taxa that a summary has room for.</summary>
internal sealed class Findings(AnalysisResult result, string[] shortIds)
{
    private const int ListLength = 10;
    private const int ListLengthAmongSeveral = 5;

    /// <summary>A name tells a reader more than a feature's id does.</summary>
    private const double FeatureWeight = 0.5;

    public Findings(AnalysisResult result)
        : this(result, ShortIds.Of(result.Features))
    {
    }

    /// <summary>
    /// Evidence, weighed by the fourth root of abundance. By evidence alone, trace taxa would crowd out a twofold fall in a tenth of the
    /// community; by abundance alone, a sure finding in a rare taxon would be lost.
    /// </summary>
    public static double Prominence(TaxonResult taxon) =>
        Math.Abs(taxon.Z ?? 0) * Math.Sqrt(Math.Sqrt(taxon.MeanShare.Max())) * (IsFeature(taxon) ? FeatureWeight : 1);

    /// <summary>The lower and then the higher taxa of a contrast, the most prominent first. An empty list is left out.</summary>
    public IEnumerable<FindingList> Of(string contrast)
    {
        int length = result.TaxaTest!.Contrasts.Count > 1 ? ListLengthAmongSeveral : ListLength;
        foreach (int sign in (int[])[-1, 1])
        {
            List<TaxonResult> all = [.. result.Taxa!.Where(taxon => taxon.Headline && taxon.Contrast == contrast && taxon.Z * sign > 0)];
            if (all.Count > 0)
            {
                List<TaxonResult> leading = [.. all.OrderByDescending(Prominence).Take(length)];
                yield return new FindingList(contrast, sign, leading, all.Count - leading.Count);
            }
        }
    }

    /// <summary>Its place in the result's taxa.</summary>
    public int IndexOf(TaxonResult taxon) => result.Taxa!.TakeWhile(other => !ReferenceEquals(other, taxon)).Count();

    public string Label(TaxonResult taxon)
    {
        if (!IsFeature(taxon))
        {
            return taxon.Id;
        }

        string id = shortIds[taxon.Features[0]];
        return taxon.Name == taxon.Id || id.Contains(taxon.Name, StringComparison.Ordinal) ? id : $"{taxon.Name} ({id})";
    }

    private static bool IsFeature(TaxonResult taxon) => taxon.Rank == TaxonResult.FeatureRank;
}
