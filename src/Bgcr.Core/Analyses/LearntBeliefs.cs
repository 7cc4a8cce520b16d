using Bgcr.Core.Fitting;
using Bgcr.Core.Graph;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using Bgcr.Core.Work;

namespace Bgcr.Core.Analyses;

/// <summary>
/// Averages over the priors of a <see cref="PriorGrid"/>. That is conditional on some node's differing, whose probability stays the
/// paper's PJAP: a prior that may expect many tiny changes cannot tell them from noise.
/// </summary>
internal sealed class LearntBeliefs : NodeBeliefs
{
    private readonly double pjap;
    private readonly CancellationToken cancellation;
    private readonly PriorGrid grid;
    private readonly int leadingSize;

    // By size and node.
    private readonly NodeFit[][] fits;
    private readonly double[][] logBayesFactors;
    private readonly double[][] pmapsBySize;

    public LearntBeliefs(BinaryTree tree, CellGrid cells, double pjap, CancellationToken cancellation)
    {
        this.pjap = pjap;
        this.cancellation = cancellation;
        EffectSizeWorkload workload = (EffectSizeWorkload)cells.Workload;
        int[] sizes = [.. Enumerable.Range(0, workload.GammaSds.Length)], nodes = [.. Enumerable.Range(0, cells.NodeCount)];
        fits = Array.ConvertAll(sizes, size => Array.ConvertAll(nodes, node => workload.ReadFit(cells[node, 0], size)));
        logBayesFactors = Array.ConvertAll(fits, size => Array.ConvertAll(size, fit => fit.LogBayesFactor));
        grid = new PriorGrid(tree, logBayesFactors, cancellation);
        pmapsBySize = grid.Pmaps(logBayesFactors, cancellation);
        Pmaps = Unconditional(pmapsBySize);

        double[] probabilities = Array.ConvertAll(sizes, size => Math.Min(1, grid.MeanOf(point => point.Size == size ? 1 : 0)));
        leadingSize = Array.IndexOf(probabilities, probabilities.Max());
        LeadingModel = workload.Model with { GammaSd = workload.GammaSds[leadingSize], GammaPrior = GammaPrior.Normal };
        Summary = new LearntPrior
        {
            Alpha = grid.MeanOf(point => point.Prior.Alpha),
            Tau = grid.MeanOf(point => point.Prior.Tau),
            EffectSds = workload.GammaSds,
            EffectSdProbabilities = probabilities,
        };
    }

    public LearntPrior Summary { get; }

    public override double[] Pmaps { get; }

    public override NodeModel LeadingModel { get; }

    public override double LogBayesFactorAt(int node) => logBayesFactors[leadingSize][node];

    public override bool ConvergedAt(int node) => Array.TrueForAll(fits, size => size[node].Converged);

    public override double[] PmapsAfter(double[] changes) =>
        Unconditional(grid.Pmaps(Array.ConvertAll(logBayesFactors, size => Changed(size, changes)), cancellation));

    public override EffectPosterior[] EffectsAt(int node)
    {
        double total = pmapsBySize.Sum(size => size[node]);
        if (total == 0)
        {
            return fits[leadingSize][node].Effects;
        }

        double[] weights = Array.ConvertAll(pmapsBySize, size => size[node] / total);
        return [.. fits[0][node].Effects.Select((_, effect) => Mix(Array.ConvertAll(fits, size => size[node].Effects[effect]), weights))];
    }

    /// <summary>The mean and sd of a mixture. Its interval has the parts' mean shape, stretched to that sd.</summary>
    private static EffectPosterior Mix(EffectPosterior[] parts, double[] weights)
    {
        double Mean(Func<EffectPosterior, double> value) => parts.Select((part, size) => weights[size] * value(part)).Sum();

        double mean = Mean(part => part.Mean);
        double sd = Math.Sqrt(Mean(part => (part.Sd * part.Sd) + Math.Pow(part.Mean - mean, 2)));
        double lower = Mean(part => (part.Lower - part.Mean) / part.Sd), upper = Mean(part => (part.Upper - part.Mean) / part.Sd);
        return new EffectPosterior(mean, sd, mean + (lower * sd), mean + (upper * sd));
    }

    private double[] Unconditional(double[][] bySize) =>
        [.. bySize[0].Select((_, node) => pjap * Math.Min(1, bySize.Sum(size => size[node])))];
}
