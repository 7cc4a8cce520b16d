using Bgcr.Core;
using Bgcr.Core.Analyses;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Core.Work;
using Bgcr.Formats.Reading;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;

namespace Bgcr.Functions.Steps;

/// <summary>Reads and plans a study within the memory of one instance.</summary>
internal static class StudyPlanner
{
    /// <summary>The readers refuse a table that needs more than this, which leaves the rest for the app itself.</summary>
    private static long ReadingBytes => (long)(0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    public static SharedInputs Read(AnalysisSpec spec, Func<string, Stream> open, CancellationToken cancellation) =>
        DatasetReader.ReadShared(spec, open, cancellation, ReadingBytes);

    public static Job Plan(Dataset dataset, AnalysisSpec spec, CancellationToken cancellation)
    {
        try
        {
            return JobPlanner.Plan(dataset, spec, cancellation);
        }
        catch (Exception fault) when (Faults.IsOutOfMemory(fault))
        {
            string features = Phrases.Count(dataset.Table.FeatureIds.Length, "feature");
            string samples = Phrases.Count(dataset.Table.SampleIds.Length, "sample");
            throw new ProblemException(Problem.TooLargeForMemory($"This study of {features} in {samples}"));
        }
    }
}
