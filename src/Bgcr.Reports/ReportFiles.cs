using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Reports.Markup;
using Bgcr.Reports.Trees;

namespace Bgcr.Reports;

/// <summary>The files that show a result, drawn from the result alone.</summary>
internal static class ReportFiles
{
    public static IReadOnlyList<OutputFile> Of(Result result) => result switch
    {
        AnalysisResult analysis => Of(new ResultTree(analysis)),
        _ => throw new ArgumentException($"There is no report for a {result.GetType().Name}.", nameof(result)),
    };

    public static IReadOnlyList<OutputFile> Of(BatchResult batch) => [TextFile.Plain("summary.txt", writer => writer.Write(TextSummary.Of(batch)))];

    private static OutputFile[] Of(ResultTree tree) =>
    [
        TextFile.Plain("summary.txt", writer => writer.Write(TextSummary.Of(tree.Result))),
        TextFile.Plain("tree.nwk", writer => AnnotatedNewick.Write(writer, tree)),
    ];
}
