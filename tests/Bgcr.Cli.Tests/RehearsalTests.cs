using Bgcr.Cli.Running;
using Bgcr.Core.Results;

namespace Bgcr.Cli.Tests;

public sealed class RehearsalTests
{
    [Fact]
    public void The_toy_study_reaches_every_step_of_a_default_run()
    {
        AnalysisResult result = Assert.IsType<AnalysisResult>(Rehearsal.Run());

        Assert.NotNull(result.GlobalPValue);
        Assert.Contains(result.Taxa!, taxon => taxon.Effect is not null);
        Assert.True(result.SpreadCheck?.CheckedNodeCount > 0);
    }
}
