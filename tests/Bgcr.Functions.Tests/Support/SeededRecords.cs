using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;
using Bgcr.LocalHost.Stack;
using Microsoft.Extensions.Logging.Abstractions;

namespace Bgcr.Functions.Tests.Support;

internal static class SeededRecords
{
    /// <summary>Stores an analysis as a host would have that died before starting it, and gives its id.</summary>
    public static async Task<string> AddRecordAsync(
        this LocalService stack, Submission study, DateTime submittedAt, int openPreparations = 0)
    {
        RunId run = RunId.New(AnalysisId.New());
        AnalysisStatus queued = AnalysisStatus.Queued(run.AnalysisId, submittedAt, $"results/analyses/{run.AnalysisId}");
        AnalysisRecord record = new(run, queued)
        {
            Inputs = study.Files.Keys.ToDictionary(name => name, name => $"inputs/{name}"),
            OpenPreparations = openPreparations,
        };
        await stack.UploadFilesAsync($"{run.ScratchPath()}/inputs", study);
        await stack.UploadAsync($"{run.ScratchPath()}/spec.json", study.SpecBytes);
        BlobStore storage = new(stack.Blobs);
        await new RecordStore(storage, new Roster(storage), NullLogger<RecordStore>.Instance).AddAsync(record, Cancellation);
        return run.AnalysisId;
    }
}
