using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Core.Simulation;

namespace Bgcr.Formats.Writing;

/// <summary>A simulation's numbers as flat tables. The rows of the null have an increase of 0.</summary>
internal static class SimulationTsv
{
    public static IReadOnlyList<OutputFile> Of(SimulationResult result) =>
    [
        Table("summary.tsv", result, Summary),
        Table("roc.tsv", result, Roc),
        Table("histograms.tsv", result, Histograms),
        Table("rounds.tsv", result, Rounds),
        .. result.Subsets is null ? Array.Empty<OutputFile>() : [Table("subsets.tsv", result, Subsets)],
        .. result.Taxa is null ? Array.Empty<OutputFile>() : [Table("taxa-summary.tsv", result, Taxa)],
    ];

    private static OutputFile Table(string name, SimulationResult result, Action<TsvWriter, SimulationResult> write) =>
        new(name, TsvWriter.ContentType, stream =>
        {
            using TsvWriter tsv = new(stream);
            write(tsv, result);
        });

    private static IEnumerable<(SimulatedMethod Method, SimulatedCase Case)> Cases(SimulationResult result) =>
        result.Methods.SelectMany(method => method.Signals.Prepend(method.Null).Select(scored => (method, scored)));

    private static TsvWriter Estimate(this TsvWriter tsv, Estimate? estimate) => tsv.Number(estimate?.Value).Number(estimate?.StandardError);

    private static void Summary(TsvWriter tsv, SimulationResult result)
    {
        tsv.Texts(
            "method", "increase", "statistic", "threshold", "rejectionRate", "rejectionRateSe", "confidentRate", "confidentRateSe",
            "auc", "aucSe", "aucDifference", "aucDifferenceSe", "calibratedPower", "tauZeroRate").EndRow();
        foreach ((SimulatedMethod method, SimulatedCase scored) in Cases(result))
        {
            tsv.Text(method.Name).Number(scored.Increase).Text(Statistic(method)).Number(method.Threshold)
                .Estimate(scored.RejectionRate).Estimate(scored.ConfidentRate).Estimate(scored.Auc).Estimate(scored.AucDifference)
                .Number(scored.CalibratedPower).Number(scored.Taus is null ? null : RoundStatistics.ShareOfZeros(scored.Taus)).EndRow();
        }
    }

    private static void Roc(TsvWriter tsv, SimulationResult result)
    {
        tsv.Texts("method", "increase", "falseAlarmRate", "power").EndRow();
        foreach ((SimulatedMethod method, SimulatedCase scored) in Cases(result).Where(pair => pair.Case.Auc is not null))
        {
            foreach ((double falseAlarms, double power) in RoundStatistics.Roc(method.Null.Scores, scored.Scores))
            {
                tsv.Text(method.Name).Number(scored.Increase).Number(falseAlarms).Number(power).EndRow();
            }
        }
    }

    private static void Histograms(TsvWriter tsv, SimulationResult result)
    {
        tsv.Texts("method", "increase", "statistic", "from", "to", "rounds").EndRow();
        foreach ((SimulatedMethod method, SimulatedCase scored) in Cases(result))
        {
            void Write(string statistic, IEnumerable<double> values, double end)
            {
                int[] counts = RoundStatistics.Histogram(values, end);
                for (int bin = 0; bin < counts.Length; bin++)
                {
                    tsv.Text(method.Name).Number(scored.Increase).Text(statistic).Number(end * bin / counts.Length).Number(end * (bin + 1) / counts.Length);
                    tsv.Number(counts[bin]).EndRow();
                }
            }

            Write(Statistic(method), scored.Probabilities, 1);
            if (scored.Taus is not null && result.Provenance.Spec is { Tau: null, TauMax: double tauMax })
            {
                Write("tau", scored.Taus, tauMax);
            }
        }
    }

    private static void Rounds(TsvWriter tsv, SimulationResult result)
    {
        tsv.Texts("method", "increase", "round", "score", "probability", "tau").EndRow();
        foreach ((SimulatedMethod method, SimulatedCase scored) in Cases(result))
        {
            for (int round = 0; round < scored.Scores.Count; round++)
            {
                tsv.Text(method.Name).Number(scored.Increase).Number(round + 1);
                tsv.Number(scored.Scores[round]).Number(scored.Probabilities[round]).Number(scored.Taus?[round]).EndRow();
            }
        }
    }

    private static void Subsets(TsvWriter tsv, SimulationResult result)
    {
        tsv.Texts("increase", "covariates", "probability", "probabilitySe", "chosenRate", "chosenRateSe", "rejectionRate", "rejectionRateSe").EndRow();
        foreach (SimulatedSubset subset in result.Subsets!)
        {
            tsv.Number(subset.Increase).Text(string.Join(',', subset.Covariates.DefaultIfEmpty("none")));
            tsv.Estimate(subset.Probability).Estimate(subset.ChosenRate).Estimate(subset.RejectionRate).EndRow();
        }
    }

    private static void Taxa(TsvWriter tsv, SimulationResult result)
    {
        tsv.Texts("increase", "globalRejectionRate", "globalRejectionRateSe", "reportedCount", "reportedCountSe")
            .Texts("falseDiscoveryRate", "falseDiscoveryRateSe", "power", "powerSe").EndRow();
        foreach (SimulatedTaxa taxa in result.Taxa!)
        {
            tsv.Number(taxa.Increase).Estimate(taxa.GlobalRejectionRate).Estimate(taxa.ReportedCount);
            tsv.Estimate(taxa.FalseDiscoveryRate).Estimate(taxa.Power).EndRow();
        }
    }

    private static string Statistic(SimulatedMethod method) => method.IsBayesian ? "pjap" : "p";
}
