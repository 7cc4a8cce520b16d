using Bgcr.Core.Work;
using Bgcr.Functions.Steps;

namespace Bgcr.Functions.Tests.Steps;

public sealed class ItemEvaluationTests
{
    [Fact]
    public void Going_on_from_any_cell_gives_the_bits_of_an_unbroken_evaluation()
    {
        Job job = Submission.Example.With("""{ "top": 4, "permutations": 7, "selectCovariates": true }""").Plan();
        foreach (PlannedItem item in JobPlan.Of(job, new ServiceSettings()).Items.DistinctBy(item => item.Work.Workload))
        {
            Workload workload = job.Workloads[item.Work.Workload];
            byte[][] nodes = [.. job.NodeSets[workload.NodeSet].Skip(item.Work.FirstNode).Take(item.Work.NodeCount)];
            double[] whole = item.Work.Evaluate(workload, workload.CreateEvaluator(), nodes, Cancellation);
            foreach (long cell in (long[])[0, 1, item.CellCount() / 2, item.CellCount() - 1])
            {
                ItemEvaluation resumed = new(item, workload, nodes, whole[..(int)(cell * workload.Width)]);
                while (!resumed.IsComplete)
                {
                    resumed.Advance(TimeSpan.Zero, Cancellation);
                }

                Assert.Equal(BinaryBlob.PackOutput(whole), BinaryBlob.PackOutput(resumed.Output));
            }
        }
    }
}
