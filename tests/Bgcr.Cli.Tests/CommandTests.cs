using Bgcr.Core.Results;
using Bgcr.Formats;

namespace Bgcr.Cli.Tests;

/// <summary>Runs <c>bgcr</c> in a folder of its own, with the bundled example in <c>study</c>.</summary>
public abstract class CommandTests : IDisposable
{
    protected const string Spec = "study/analysis.json";

    protected CommandTests() => Scratch.AddExample("study");

    protected ScratchFolder Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected BgcrOutcome Bgcr(string arguments) => BgcrProcess.Run(Scratch.Root, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    protected AnalysisResult ResultIn(string folder) => Assert.IsType<AnalysisResult>(Analysis.ReadResult(Scratch[$"{folder}/result.json"]));

    protected void AssertSameFiles(string expected, string actual)
    {
        Assert.Equal(Scratch.Files(expected), Scratch.Files(actual));
        Assert.All(Scratch.Files(expected), name => Assert.Equal(Scratch.Read($"{expected}/{name}"), Scratch.Read($"{actual}/{name}")));
    }
}
