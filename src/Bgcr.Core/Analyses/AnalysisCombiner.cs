using Bgcr.Core.Graph;
using Bgcr.Core.Permutations;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>The combine step of an analysis. The first workload is the main fit, and a later fit is the one at matched depth.</summary>
internal sealed record AnalysisCombiner(AnalysisSpec Spec, BinaryTree Tree, StudyDescription Description, double DepthRatio) : Combiner
{
    public override Result Combine(IReadOnlyList<byte[][]> nodeSets, IReadOnlyList<CellGrid> outputs, CancellationToken cancellation)
    {
        TreeAnswer answer = new(Spec, Tree, outputs[0]);
        AnalysisResult result = Describe(answer, NodeTable.Of(Tree, Description, answer, outputs[0], nodeSets[0]), ((FitWorkload)outputs[0].Workload).Design);
        foreach (CellGrid output in outputs.Skip(1))
        {
            result = output.Workload switch
            {
                FitWorkload => WithDepthCheck(result, answer, new TreeAnswer(Spec, Tree, output)),
                PermutationWorkload permutations => WithPermutations(result, permutations, PermutationTest.Of(Tree, answer.Model, answer.LogBayesFactors, output, cancellation)),
                SubsetWorkload subsets => WithSelection(result, SubsetPosterior.Of(subsets, output, Tree, answer.Model, Spec.InclusionPrior, cancellation)),
                _ => throw new ArgumentException($"An analysis has no use for {output.Workload.Stage}.", nameof(outputs)),
            };
        }

        return result;
    }

    private AnalysisResult WithDepthCheck(AnalysisResult result, TreeAnswer answer, TreeAnswer matched)
    {
        DepthCheck check = DepthComparison.Of(answer, matched, DepthRatio);
        return result with
        {
            DepthCheck = check,
            Nodes = [.. result.Nodes.Select((node, index) => node with
            {
                PmapDepthMatched = matched.Pmaps[index],
                SurvivesDepthMatching = node.Reported ? DepthComparison.Survives(index, answer, matched) : null,
            })],
            Warnings =
            [
                .. result.Warnings,
                AnalysisWarnings.UnequalDepth(check, result.Decision.ReportedCount),
                .. AnalysisWarnings.UnconvergedRefits(matched.Fits.Count(fit => !fit.Converged), "the depth check"),
            ],
        };
    }

    private static AnalysisResult WithPermutations(AnalysisResult result, PermutationWorkload workload, PermutationTest test) => result with
    {
        Permutation = new PermutationCheck
        {
            Count = workload.Count,
            PValue = test.PValue,
            Scheme = workload.Relabelling.Scheme,
            Assumption = workload.Relabelling.Assumption,
        },
        Nodes = [.. result.Nodes.Select((node, index) => node with { AdjustedPValue = test.AdjustedPValues[index] })],
        Warnings = [.. result.Warnings, .. AnalysisWarnings.FewRelabellings(workload), .. AnalysisWarnings.UnconvergedRefits(test.Unconverged, "the permutations")],
    };

    private static AnalysisResult WithSelection(AnalysisResult result, (CovariateSelection Selection, long Unconverged) posterior) => result with
    {
        CovariateSelection = posterior.Selection,
        Warnings = [.. result.Warnings, .. AnalysisWarnings.UnconvergedRefits(posterior.Unconverged, "the covariate subsets")],
    };

    private AnalysisResult Describe(TreeAnswer answer, NodeResult[] nodes, Design design) => new()
    {
        FormatVersion = Product.FormatVersion,
        Warnings = [.. Description.Warnings, .. AnalysisWarnings.UnconvergedNodes(nodes), .. AnalysisWarnings.FixedGrid(Spec)],
        Provenance = new Provenance { Version = Product.Version, Spec = SpecWithDefaults(answer), Inputs = Description.Inputs },
        SampleCount = Description.Samples.Count,
        FeatureCount = Description.Features.Count,
        ReadCount = Description.Features.Sum(feature => feature.ReadCount),
        SubjectCount = design.Subjects?.Distinct().Count(),
        Groups = Description.Groups,
        Exposure = Description.Exposure,
        Covariates = Description.Covariates,
        Pjap = answer.Global.Pjap,
        LogNullProbability = answer.Global.LogNullProbability,
        PjapBcr = answer.Graph.Summarise(answer.Model.Independent()).Pjap,
        Prjap = Spec.Alpha is null ? Spec.Prjap ?? GraphModel.DefaultPrjap : answer.Global.Prjap,
        LogBayesFactor = answer.Global.LogBayesFactor,
        Evidence = answer.Global.Evidence,
        LogMarginalLikelihood = answer.Fits.Sum(fit => fit.LogM0) + answer.Global.LogMarginalRatio,
        Alpha = answer.Global.Prior.Alpha,
        Tau = answer.Global.Prior.Tau,
        Kappa = answer.Global.Prior.Kappa,
        TauPosterior = TauIntegral.Of(tau => answer.Graph.Collect(answer.Model.At(tau)), answer.Model.TauMax),
        Decision = answer.Decision,
        Dropped = Description.Dropped,
        Nodes = nodes,
        Ranks = Description.Ranks,
        Features = Description.Features,
        Samples = Description.Samples,
    };

    /// <summary>Of two keys that exclude each other, a default is filled in only where neither was given, so the spec can be run again.</summary>
    private AnalysisSpec SpecWithDefaults(TreeAnswer answer) => Spec with
    {
        Reference = Spec.Exposure is null ? Description.Groups[0].Name : null,
        Prjap = Spec.Alpha is null ? Spec.Prjap ?? GraphModel.DefaultPrjap : null,
        TauMax = Spec.Tau is null ? answer.Model.TauMax : Spec.TauMax,
        PjapThreshold = Spec.PjapLoss is null ? answer.Rule.PjapThreshold : null,
        PmapThreshold = Spec.PmapLoss is null ? answer.Rule.PmapThreshold : null,
    };
}
