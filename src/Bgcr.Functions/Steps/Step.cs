using Bgcr.Core;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;

namespace Bgcr.Functions.Steps;

/// <summary>What one running step works with.</summary>
/// <param name="Record">The analysis as it stood when the step began.</param>
/// <param name="Records">Where to change it.</param>
/// <param name="Scratch">Its scratch folder.</param>
/// <param name="Results">Its result folder.</param>
/// <param name="Cancellation">Fires when the analysis is cancelled or the host stops.</param>
internal sealed record Step(AnalysisRecord Record, RecordStore Records, BlobFolder Scratch, BlobFolder Results, CancellationToken Cancellation)
{
    public JobStore Job(int comparison) => new(Scratch, comparison);

    public Task UpdateAsync(Func<AnalysisStatus, AnalysisStatus> change) => Records.UpdateStatusAsync(Record.Run, change, Cancellation);

    public Task UpdateRecordAsync(Func<AnalysisRecord, AnalysisRecord> change) =>
        Records.UpdateAsync(Record.Run, change, Cancellation);

    /// <summary>Writes result files, the first of them last: whoever finds <c>result.json</c> or <c>batch.json</c> finds the others too.</summary>
    /// <param name="folder">Empty, or a comparison's folder with its slash.</param>
    /// <param name="files">The files.</param>
    public async Task<ResultFile[]> WriteResultsAsync(string folder, IReadOnlyList<OutputFile> files)
    {
        ResultFile[] written = new ResultFile[files.Count];
        for (int index = files.Count - 1; index >= 0; index--)
        {
            (string name, string contentType) = (folder + files[index].Name, files[index].ContentType);
            long bytes = await Results.WriteAsync(name, contentType, files[index].WriteTo, Cancellation);
            written[index] = new ResultFile(name, contentType, bytes, $"{Record.Status.Links.Self}/files/{name}");
        }

        return written;
    }
}
