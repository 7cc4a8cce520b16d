using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Formats.Specs;

namespace Bgcr.Formats.Writing;

/// <summary>The files that hold a result's numbers.</summary>
internal static class ResultFiles
{
    public const string ResultName = "result.json";

    public const string BatchName = "batch.json";

    /// <summary>Whether this is the file from which all the others can be drawn.</summary>
    public static bool IsMain(string name) => name is ResultName or BatchName;

    public static IReadOnlyList<OutputFile> Of(Result result)
    {
        OutputFile json = new(ResultName, JsonOutput.ContentType, stream => ResultJson.Write(stream, result));
        return result switch
        {
            AnalysisResult analysis =>
            [
                json,
                new("nodes.tsv", TsvWriter.ContentType, stream => NodesTsv.Write(stream, analysis)),
                new("features.tsv", TsvWriter.ContentType, stream => FeaturesTsv.Write(stream, analysis)),
                .. TaxaTsv.Of(analysis),
            ],
            SimulationResult simulation => [json, .. SimulationTsv.Of(simulation)],
            _ => throw new ArgumentException($"{result.GetType().Name} is not a kind of result that can be stored.", nameof(result)),
        };
    }

    public static IReadOnlyList<OutputFile> Of(BatchResult batch) =>
    [
        new(BatchName, JsonOutput.ContentType, stream => ResultJson.Write(stream, batch)),
        new("batch.tsv", TsvWriter.ContentType, stream => BatchTsv.Write(stream, batch)),
    ];
}
