using Bgcr.Core.Fitting;
using Bgcr.Core.Graph;
using Bgcr.Core.Work;

namespace Bgcr.Core.Simulation;

/// <summary>
/// The rounds of a simulation. It has one empty node, since a round needs the whole tree; <see cref="RoundLayout"/> says what a cell holds.
/// </summary>
/// <param name="Plan">The data.</param>
/// <param name="Model">The nodes' priors.</param>
/// <param name="Graph">The tree's.</param>
/// <param name="MatchDepth">BGCR matches the depths first.</param>
/// <param name="Permutations">The permutations in each test; none when 0.</param>
/// <param name="InclusionPrior">For scenario C.</param>
/// <param name="SecondsPerRound">A rough cost.</param>
internal sealed record SimulationWorkload(
    RoundPlan Plan, NodeModel Model, GraphModel Graph, bool MatchDepth, int Permutations, double InclusionPrior, double SecondsPerRound = 0) : Workload
{
    public override string Stage => "simulating rounds";

    public override int RoundCount => Plan.Settings.Rounds;

    public override int Width => new RoundLayout(Plan.Settings).Width;

    public override double Cost(ReadOnlySpan<byte> node) => SecondsPerRound;

    public override ICellEvaluator CreateEvaluator() => new Evaluator(this);

    private sealed class Evaluator(SimulationWorkload workload) : ICellEvaluator
    {
        public void Evaluate(ReadOnlySpan<byte> node, int firstRound, Span<double> output, CancellationToken cancellation)
        {
            for (int round = firstRound; !output.IsEmpty; round++, output = output[workload.Width..])
            {
                new RoundScorer(workload, round, cancellation).Score(output);
            }
        }
    }
}
