using Bgcr.Core.Results;

namespace Bgcr.Formats.Tests.Library;

/// <summary>The second example of docs/library.md, word for word. .ci/check-packages builds and runs the first.</summary>
internal static class DocumentedStudy
{
    public static AnalysisResult Run()
    {
        StudyData data = new()
        {
            SampleIds = ["s1", "s2", "s3", "s4", "s5", "s6"],
            Counts = new Dictionary<string, long[]>
            {
                ["a"] = [90, 85, 95, 10, 12, 8],
                ["b"] = [10, 15, 5, 90, 88, 92],
                ["c"] = [50, 45, 55, 52, 48, 50],
            },
            Metadata = new Dictionary<string, string?[]> { ["arm"] = ["control", "control", "control", "treated", "treated", "treated"] },
            Newick = "((a,b),c);",
        };
        AnalysisResult result = Analysis.Run(new() { Group = "arm" }, new() { Data = data });
        return result;
    }
}
