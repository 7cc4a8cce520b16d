using System.Text.Json;
using Bgcr.Core.Results;
using Bgcr.Formats.Specs;

namespace Bgcr.Formats.Writing;

/// <summary>
/// The fields of an analysis's <c>result.json</c>, the verdict first and the long lists last. They are written by hand because the serializer
/// compiles hundreds of methods on its first use, which is felt in a short run. A test holds this to what the serializer writes.
/// </summary>
internal static class AnalysisJson
{
    public static string Word(EvidenceGrade grade) => JsonNamingPolicy.CamelCase.ConvertName(grade.ToString());

    public static JsonFields Fields(JsonFields json, AnalysisResult result) => json
        .Count("formatVersion", result.FormatVersion)
        .Count("sampleCount", result.SampleCount).Count("featureCount", result.FeatureCount).Count("readCount", result.ReadCount)
        .Count("subjectCount", result.SubjectCount)
        .Records("groups", result.Groups, Fields).Record("exposure", result.Exposure, Fields).Records("covariates", result.Covariates, Fields)
        .Number("pjap", result.Pjap).Number("logNullProbability", result.LogNullProbability).Number("pjapBcr", result.PjapBcr)
        .Number("prjap", result.Prjap).Number("logBayesFactor", result.LogBayesFactor).Text("evidence", Word(result.Evidence))
        .Number("logMarginalLikelihood", result.LogMarginalLikelihood)
        .Number("alpha", result.Alpha).Number("tau", result.Tau).Number("kappa", result.Kappa).Record("tauPosterior", result.TauPosterior, Fields)
        .Record("decision", result.Decision, Fields).Record("depthCheck", result.DepthCheck, Fields).Record("permutation", result.Permutation, Fields)
        .Record("covariateSelection", result.CovariateSelection, Fields)
        .Records("dropped", result.Dropped, Fields).Records("warnings", result.Warnings, Fields).Record("provenance", result.Provenance, Fields)
        .Records("nodes", result.Nodes, Fields)
        .Texts("ranks", result.Ranks).Records("features", result.Features, Fields).Records("samples", result.Samples, Fields);

    private static JsonFields Fields(JsonFields json, GroupSummary group) =>
        json.Text("name", group.Name).Count("sampleCount", group.SampleCount).Number("medianDepth", group.MedianDepth);

    private static JsonFields Fields(JsonFields json, ExposureSummary exposure) =>
        json.Text("name", exposure.Name).Number("mean", exposure.Mean).Number("sd", exposure.Sd);

    private static JsonFields Fields(JsonFields json, CovariateSummary covariate) =>
        json.Text("name", covariate.Name).Numbers("means", covariate.Means).Numbers("sds", covariate.Sds).Records("levels", covariate.Levels, Fields);

    private static JsonFields Fields(JsonFields json, LevelCounts level) => json.Text("name", level.Name).Counts("sampleCounts", level.SampleCounts);

    private static JsonFields Fields(JsonFields json, TauPosterior tau) => json
        .Number("tauMax", tau.TauMax).Number("mean", tau.Mean).Number("logBayesFactor", tau.LogBayesFactor)
        .Numbers("grid", tau.Grid).Numbers("density", tau.Density);

    private static JsonFields Fields(JsonFields json, Decision decision) => json
        .Truth("rejectNull", decision.RejectNull).Number("pjapThreshold", decision.PjapThreshold).Number("pmapThreshold", decision.PmapThreshold)
        .Number("fdr", decision.Fdr).Count("reportedCount", decision.ReportedCount)
        .Number("expectedFalseDiscoveries", decision.ExpectedFalseDiscoveries).Number("expectedFalseNegatives", decision.ExpectedFalseNegatives);

    private static JsonFields Fields(JsonFields json, DepthCheck check) => json
        .Number("depthRatio", check.DepthRatio).Number("pjap", check.Pjap).Number("logBayesFactor", check.LogBayesFactor)
        .Text("evidence", Word(check.Evidence)).Truth("verdictSurvives", check.VerdictSurvives).Count("survivingNodeCount", check.SurvivingNodeCount);

    private static JsonFields Fields(JsonFields json, PermutationCheck check) =>
        json.Count("count", check.Count).Number("pValue", check.PValue).Text("scheme", check.Scheme).Text("assumption", check.Assumption);

    private static JsonFields Fields(JsonFields json, CovariateSelection selection) =>
        json.Text("caution", selection.Caution).Records("inclusion", selection.Inclusion, Fields).Records("subsets", selection.Subsets, Fields);

    private static JsonFields Fields(JsonFields json, CovariateInclusion term) => json.Text("name", term.Name).Number("probability", term.Probability);

    private static JsonFields Fields(JsonFields json, CovariateSubset subset) => json
        .Texts("covariates", subset.Covariates).Number("probability", subset.Probability)
        .Number("logMarginalLikelihood", subset.LogMarginalLikelihood).Number("pjap", subset.Pjap);

    private static JsonFields Fields(JsonFields json, Dropped dropped) => json
        .Text("kind", dropped.Kind).Text("code", dropped.Code).Text("reason", dropped.Reason).Count("count", dropped.Count)
        .Count("readCount", dropped.ReadCount).Texts("examples", dropped.Examples).Counts("countByGroup", dropped.CountByGroup);

    private static JsonFields Fields(JsonFields json, Warning warning) => json.Text("code", warning.Code).Text("message", warning.Message);

    private static JsonFields Fields(JsonFields json, Provenance provenance) => json
        .Text("version", provenance.Version).Value("spec", writer => SpecWriter.WriteInFull(writer, provenance.Spec))
        .Records("inputs", provenance.Inputs, Fields);

    private static JsonFields Fields(JsonFields json, InputRecord input) =>
        json.Text("role", input.Role).Text("name", input.Name).Text("format", input.Format).Count("bytes", input.Bytes).Text("sha256", input.Sha256);

    private static JsonFields Fields(JsonFields json, NodeResult node) => json
        .Text("id", node.Id).Text("parent", node.Parent).Text("leftTip", node.LeftTip).Text("rightTip", node.RightTip)
        .Count("firstFeature", node.FirstFeature).Count("leftFeatureCount", node.LeftFeatureCount).Count("rightFeatureCount", node.RightFeatureCount)
        .Text("leftName", node.LeftName).Text("rightName", node.RightName).Text("label", node.Label)
        .Number("branchLength", node.BranchLength).Truth("synthetic", node.Synthetic)
        .Number("logM0", node.LogM0).Number("logM1", node.LogM1).Number("logBayesFactor", node.LogBayesFactor)
        .Number("pmap", node.Pmap).Number("pmapBcr", node.PmapBcr).Number("qValue", node.QValue).Truth("reported", node.Reported)
        .Number("effect", node.Effect).Number("effectSd", node.EffectSd).Number("effectLower", node.EffectLower).Number("effectUpper", node.EffectUpper)
        .Records("effects", node.Effects, Fields).Truth("converged", node.Converged)
        .Number("pmapDepthMatched", node.PmapDepthMatched).Truth("survivesDepthMatching", node.SurvivesDepthMatching)
        .Number("adjustedPValue", node.AdjustedPValue)
        .Records("shares", node.Shares, Fields).Record("sampleShares", node.SampleShares, Fields);

    private static JsonFields Fields(JsonFields json, LevelEffect level) => json
        .Text("level", level.Level).Number("effect", level.Effect).Number("effectSd", level.EffectSd)
        .Number("effectLower", level.EffectLower).Number("effectUpper", level.EffectUpper);

    private static JsonFields Fields(JsonFields json, ShareSummary share) =>
        json.Count("sampleCount", share.SampleCount).Numbers("quantiles", share.Quantiles);

    private static JsonFields Fields(JsonFields json, SampleShares shares) => json.Counts("samples", shares.Samples).Numbers("shares", shares.Shares);

    private static JsonFields Fields(JsonFields json, FeatureSummary feature) =>
        json.Text("id", feature.Id).Count("readCount", feature.ReadCount).Number("branchLength", feature.BranchLength).Texts("lineage", feature.Lineage);

    private static JsonFields Fields(JsonFields json, SampleSummary sample) =>
        json.Text("id", sample.Id).Count("group", sample.Group).Count("depth", sample.Depth).Number("exposure", sample.Exposure);
}
