using Bgcr.Core.Specs;
using Bgcr.Formats.Writing;

namespace Bgcr.Formats.Tests.Writing;

public sealed class BatchSummaryTests
{
    [Fact]
    public void Folders_are_safe_and_distinct_whatever_the_names()
    {
        string[] names = ["whole_grain, all", "../../etc", "Fruit", "fruit", "fruit-2", "NUL", "日本", "batch.json", new('x', 300)];

        Assert.Equal(
            ["whole_grain-all", "etc", "Fruit", "fruit-2", "fruit-2-2", "comparison-6", "comparison-7", "batch-json", new('x', 64)],
            BatchSummary.Folders([.. names.Select(name => new AnalysisSpec { Name = name })]));
    }
}
