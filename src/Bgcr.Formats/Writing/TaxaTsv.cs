using Bgcr.Core;
using Bgcr.Core.Results;

namespace Bgcr.Formats.Writing;

/// <summary><c>taxa.tsv</c>: a row for each taxon in each contrast.</summary>
internal static class TaxaTsv
{
    /// <summary>The file, where taxa were tested.</summary>
    public static OutputFile[] Of(AnalysisResult result) =>
        result.Taxa is { } taxa ? [new("taxa.tsv", TsvWriter.ContentType, stream => Write(stream, taxa, result.Groups))] : [];

    private static void Write(Stream stream, IReadOnlyList<TaxonResult> taxa, IReadOnlyList<GroupSummary> groups)
    {
        using TsvWriter tsv = new(stream);
        tsv.Texts("rank", "id", "name", "contrast", "effect", "effectLower", "effectUpper", "openEnd", "z", "pValue", "qValue")
            .Texts("reported", "headline", "restsOnNeighbours", "onlyIn", "untested", "inReference", "featureCount", "lineage")
            .Texts(groups.Select(group => $"prevalence:{group.Name}"))
            .Texts(groups.Select(group => $"meanShare:{group.Name}"))
            .EndRow();
        foreach (TaxonResult taxon in taxa)
        {
            tsv.Texts(taxon.Rank, taxon.Id, taxon.Name, taxon.Contrast)
                .Number(taxon.Effect).Number(taxon.EffectLower).Number(taxon.EffectUpper).Text(taxon.OpenEnd)
                .Number(taxon.Z).Number(taxon.PValue).Number(taxon.QValue)
                .Truth(taxon.Reported).Truth(taxon.Headline).Truth(taxon.RestsOnNeighbours).Text(taxon.OnlyIn).Text(taxon.Untested)
                .Truth(taxon.InReference).Number(taxon.Features.Count).Text(string.Join(';', taxon.Lineage));
            foreach (double share in taxon.Prevalence.Concat(taxon.MeanShare))
            {
                tsv.Number(share);
            }

            tsv.EndRow();
        }
    }
}
