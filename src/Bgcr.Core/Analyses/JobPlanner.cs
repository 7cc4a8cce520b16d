using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using Bgcr.Core.Fitting.Integration;
using Bgcr.Core.Permutations;
using Bgcr.Core.Preparation;
using Bgcr.Core.Results;
using Bgcr.Core.Simulation;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>The prepare step: turns the files and one spec into work.</summary>
internal static class JobPlanner
{
    public static Job Plan(Dataset dataset, AnalysisSpec spec, CancellationToken cancellation)
    {
        if (spec.Simulation is not null)
        {
            return SimulationPlanner.Plan(dataset, spec, cancellation);
        }

        Study study = StudyPreparer.Prepare(dataset, spec, cancellation);
        NodeModel model = NodeModel.Of(spec);

        // A prior that cannot be used is refused here, as bad input, and not in the middle of the fan-out.
        _ = ScalePrior.OfNu(model);

        List<byte[][]> nodeSets = [PackedNodes.Of(study.Counts, study.Tree, cancellation)];
        List<Workload> workloads = [new FitWorkload(model, study.Design)];

        double depthRatio = DepthMatching.Ratio(study);
        AnalysisCombiner combiner = new(study.Spec, study.Tree, study.Description, depthRatio);
        if (!spec.MatchDepth && depthRatio > DepthMatching.DoubtfulRatio)
        {
            try
            {
                Study matched = StudyPreparer.Prepare(dataset, spec with { MatchDepth = true }, cancellation);
                nodeSets.Add(PackedNodes.Of(matched.Counts, matched.Tree, cancellation));
                workloads.Add(new FitWorkload(model, matched.Design) { NodeSet = 1 });
            }
            catch (InputException problem)
            {
                // The user did not ask for this check, so its failure must not cost them the analysis.
                Warning warning = AnalysisWarnings.DepthCheckImpossible(depthRatio, problem);
                combiner = combiner with { Description = study.Description with { Warnings = [.. study.Description.Warnings, warning] } };
            }
        }

        if (spec.Permutations > 0)
        {
            RequireRoom("permutations", spec.Permutations, Math.Max(2 * study.Tree.Nodes.Length, study.Design.Groups.Length), "Ask for fewer permutations");
            workloads.Add(new PermutationWorkload(model, RelabellingPlanner.Plan(study.Design, spec.Seed), spec.Permutations));
        }

        if (spec.SelectCovariates)
        {
            SubsetWorkload subsets = new(model, study.Design);
            RequireRoom("selectCovariates", subsets.RoundCount, subsets.Width * study.Tree.Nodes.Length, "Select among fewer covariates");
            workloads.Add(subsets);
        }

        return new Job(nodeSets, workloads, combiner);
    }

    private static void RequireRoom(string key, int rounds, int valuesPerRound, string remedy)
    {
        if ((long)rounds * valuesPerRound > ModelLimits.RoundValues)
        {
            throw new InputException(
                $"This asks for {Phrases.Number(rounds)} refits of a study that has room for {Phrases.Number(ModelLimits.RoundValues / valuesPerRound)}. "
                + $"{remedy}, or keep fewer features with `top`.",
                field: key);
        }
    }
}
