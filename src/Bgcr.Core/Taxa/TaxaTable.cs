using Bgcr.Core.Data;
using Bgcr.Core.Results;
using Bgcr.Core.Scores;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Taxa;

/// <summary>Puts together what a result says about each taxon.</summary>
internal sealed class TaxaTable
{
    /// <summary>Keeps a result's single counts to a few megabytes, however large the study.</summary>
    private const int SampleReadsBudget = 300_000;

    private readonly StudyDescription study;
    private readonly CellGrid output;
    private readonly NamedTaxon[] taxa;
    private readonly TaxonReads reads;
    private readonly double fdr;
    private readonly double globalPValue;
    private readonly int[] groupOfSample;
    private readonly double[] depths;

    public TaxaTable(StudyDescription study, CountTable counts, CellGrid output, double fdr, double globalPValue)
    {
        this.study = study;
        this.output = output;
        this.fdr = fdr;
        this.globalPValue = globalPValue;
        taxa = [.. NamedTaxa.Features(study.Features, study.Ranks), .. NamedTaxa.ByRank(study.Features, study.Ranks).SelectMany(rank => rank)];
        reads = new TaxonReads(counts);
        groupOfSample = [.. study.Samples.Select(sample => sample.Group)];
        depths = [.. study.Samples.Select(sample => (double)sample.Depth)];
    }

    public TaxaTest Test() => new() { Fdr = fdr, Contrasts = [.. Enumerable.Range(0, output.RoundCount).Select(Describe)] };

    /// <summary>Contrast by contrast, the named ranks from the top down and then the features.</summary>
    public TaxonResult[] Rows()
    {
        Occurrence[] occurrences = Array.ConvertAll(taxa, OccurrenceOf);
        TaxonResult[][] rows = new TaxonResult[output.RoundCount][];
        for (int contrast = 0; contrast < rows.Length; contrast++)
        {
            ReadOnlySpan<TaxonCell> cells = TaxaWorkload.TaxaIn(output, contrast);
            rows[contrast] = new TaxonResult[taxa.Length];
            for (int index = 0; index < taxa.Length; index++)
            {
                rows[contrast][index] = WithTest(Untested(taxa[index], occurrences[index], contrast), cells[index]);
            }

            Headlines.Mark(rows[contrast], study.Features, study.Ranks);
        }

        AddSampleReads(rows);
        int featureCount = study.Features.Count;
        return [.. rows.SelectMany(contrast => contrast[featureCount..].Concat(contrast[..featureCount]))];
    }

    private static string Reason(Testability testability) => testability switch
    {
        Testability.TooRare => "too rare",
        Testability.HoldsTheReference => "holds nearly all of the reference",
        _ => "does not vary within the design",
    };

    private static string? OpenEnd(FoldChange change) => ((bool)change.IsLowerOpen, (bool)change.IsUpperOpen) switch
    {
        (true, true) => "both",
        (true, false) => "lower",
        (false, true) => "upper",
        _ => null,
    };

    private string NameOf(int contrast) => study.Exposure?.Name ?? study.Groups[contrast + 1].Name;

    private TaxaContrast Describe(int contrast)
    {
        ContrastCell cell = TaxaWorkload.ContrastIn(output, contrast);
        int referenceFeatures = 0;
        foreach (TaxonCell taxon in TaxaWorkload.TaxaIn(output, contrast))
        {
            referenceFeatures += taxon.IsReference ? 1 : 0;
        }

        int sampleCount = study.Exposure is null ? study.Groups[0].SampleCount + study.Groups[contrast + 1].SampleCount : study.Samples.Count;
        return new TaxaContrast
        {
            Name = NameOf(contrast),
            RelabellingCount = Labellings.CountFor(sampleCount, effects: 1) - 1,
            DepthMatched = cell.IsThinned,
            ReferenceFeatureCount = referenceFeatures,
            ReferenceShare = cell.ReferenceShare,
            ClusteringPValue = cell.ClusteringPValue,
            SharesEvidence = cell.SharesEvidence,
        };
    }

    private Occurrence OccurrenceOf(NamedTaxon taxon)
    {
        reads.Load(taxon.Features);
        double[] prevalence = new double[study.Groups.Count], meanShare = new double[study.Groups.Count];
        foreach (int sample in reads.Samples)
        {
            prevalence[groupOfSample[sample]]++;
            meanShare[groupOfSample[sample]] += reads.ReadsIn(sample) / depths[sample];
        }

        for (int group = 0; group < prevalence.Length; group++)
        {
            prevalence[group] /= study.Groups[group].SampleCount;
            meanShare[group] /= study.Groups[group].SampleCount;
        }

        return new Occurrence(prevalence, meanShare);
    }

    private TaxonResult Untested(NamedTaxon taxon, Occurrence occurrence, int contrast) => new()
    {
        Rank = taxon.Rank,
        Id = taxon.Id,
        Name = taxon.Name,
        Contrast = NameOf(contrast),
        OnlyIn = study.Exposure is null ? OnlyIn(occurrence, contrast + 1) : null,
        Lineage = taxon.Lineage,
        Features = taxon.Features,
        Prevalence = occurrence.Prevalence,
        MeanShare = occurrence.MeanShare,
    };

    private string? OnlyIn(Occurrence occurrence, int group) => (occurrence.Prevalence[0] > 0, occurrence.Prevalence[group] > 0) switch
    {
        (true, false) => study.Groups[0].Name,
        (false, true) => study.Groups[group].Name,
        _ => null,
    };

    private TaxonResult WithTest(TaxonResult row, TaxonCell cell)
    {
        bool? inReference = row.Rank == TaxonResult.FeatureRank ? (bool)cell.IsReference : null;
        if (cell.Testability != Testability.Tested)
        {
            return row with { Untested = Reason(cell.Testability), InReference = inReference };
        }

        // Where nothing differs, this holds the chance of any finding, at any rank, to the level.
        double qValue = Math.Max(cell.QValue, globalPValue);
        return row with
        {
            Effect = cell.FoldChange.Estimate,
            EffectLower = cell.FoldChange.Lower,
            EffectUpper = cell.FoldChange.Upper,
            OpenEnd = OpenEnd(cell.FoldChange),
            Z = cell.Z,
            PValue = cell.PValue,
            QValue = qValue,
            Reported = qValue <= fdr,
            RestsOnNeighbours = qValue <= fdr && cell.OwnQValue > fdr,
            InReference = inReference,
        };
    }

    /// <summary>Headlines come first, then named taxa, then features; within each, the largest z.</summary>
    private void AddSampleReads(TaxonResult[][] rows)
    {
        double[] demerits = new double[taxa.Length];
        for (int index = 0; index < taxa.Length; index++)
        {
            double tier = Array.Exists(rows, contrast => contrast[index].Headline) ? 0 : index >= study.Features.Count ? 1 : 2;
            demerits[index] = tier + (1 / (2 + rows.Max(contrast => Math.Abs(contrast[index].Z ?? 0))));
        }

        int[] order = [.. Enumerable.Range(0, taxa.Length)];
        Array.Sort(order, (a, b) => demerits[a] != demerits[b] ? demerits[a].CompareTo(demerits[b]) : a - b);
        int spent = 0;
        foreach (int index in order.TakeWhile(_ => spent < SampleReadsBudget))
        {
            reads.Load(taxa[index].Features);
            int[] samples = reads.Samples.ToArray();
            rows[0][index] = rows[0][index] with { SampleReads = new SampleReads { Samples = samples, Reads = Array.ConvertAll(samples, reads.ReadsIn) } };
            spent += samples.Length;
        }
    }

    private sealed record Occurrence(double[] Prevalence, double[] MeanShare);
}
