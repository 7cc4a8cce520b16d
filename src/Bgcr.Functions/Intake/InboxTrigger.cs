using Azure;
using Azure.Storage.Blobs;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace Bgcr.Functions.Intake;

/// <summary>
/// Starts an analysis for each version of a spec or a zip in the inbox. Events come at least once and in any order, so only the blob is
/// trusted.
/// </summary>
internal sealed class InboxTrigger(BlobStore storage, RecordStore records, InboxIntake intake, AnalysisControl control, ILogger<InboxTrigger> logger)
{
    [Function(nameof(InboxUploaded))]
    public async Task InboxUploaded(
        [BlobTrigger(Containers.Inbox + "/{name}", Source = BlobTriggerSource.EventGrid, Connection = StorageConnection.Setting)] BlobClient blob,
        [DurableClient] DurableTaskClient durable,
        CancellationToken cancellation)
    {
        if (!InboxIntake.IsSubmission(blob.Name))
        {
            return;
        }

        if (!InputNames.IsSafe(blob.Name))
        {
            logger.UploadIgnored();
            return;
        }

        await storage.EnsureContainersAsync(cancellation);
        DateTime seenAt = DateTime.UtcNow;
        if (await storage.Folder(Containers.Inbox).FindAsync(blob.Name, cancellation) is not { } version)
        {
            return;
        }

        if (await records.FindAsync(AnalysisId.ForUpload(blob.Name, version.ETag), cancellation) is { } known)
        {
            await control.ResumeAsync(known, durable);
            return;
        }

        try
        {
            await control.SubmitAsync(await intake.ReadAsync(blob.Name, version, seenAt, cancellation), durable);
        }
        catch (RequestFailedException refusal) when (refusal.Status == 412)
        {
            // The upload was replaced while it was being read, and the new version has an event of its own.
        }
    }
}
