using Bgcr.Core.Examples;

namespace Bgcr.Core.Tests.Examples;

public class ExampleStudyTests
{
    [Fact]
    public void The_committed_example_is_what_the_generator_writes() => Assert.All(ExampleStudy.Files(), file =>
    {
        using MemoryStream written = new();
        file.WriteTo(written);
        Assert.Equal(File.ReadAllBytes(Repository.PathOf($"examples/synthetic/{file.Name}")), written.ToArray());
    });
}
