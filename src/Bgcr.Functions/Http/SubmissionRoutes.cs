using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Core.Inspection;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Intake;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace Bgcr.Functions.Http;

/// <summary>The routes that take a spec and files.</summary>
internal sealed class SubmissionRoutes(BlobStore storage, RequestIntake intake, AnalysisControl control)
{
    private const string IdempotencyKey = "Idempotency-Key";
    private const int LongestKey = 255;

    /// <summary>An inspection holds a whole study in memory, so an instance does one at a time.</summary>
    private static readonly SemaphoreSlim Inspecting = new(1);

    [Function(nameof(SubmitAnalysis))]
    public async Task<IResult> SubmitAnalysis(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/analyses")] HttpRequest request, [DurableClient] DurableTaskClient durable)
    {
        RunId run = RunId.New(IdOf(request));
        AnalysisRecord? record = null;
        string fingerprint;
        try
        {
            (record, fingerprint) = await intake.ReadSubmissionAsync(request, run, request.HttpContext.RequestAborted);
        }
        finally
        {
            if (record?.Run != run)
            {
                await DiscardAsync(run);
            }
        }

        AnalysisRecord holder = record.Run == run ? await control.SubmitAsync(record, durable) : await control.ResumeAsync(record, durable);
        if (holder.Fingerprint != fingerprint)
        {
            throw new ProblemException(
                StatusCodes.Status422UnprocessableEntity, $"This {IdempotencyKey} was used for a different spec or different files. Use a new key.",
                field: IdempotencyKey);
        }

        request.HttpContext.Response.Headers.Location = holder.Status.Links.Self;
        request.HttpContext.Response.Headers.RetryAfter = AnalysisRoutes.PollSeconds;
        return Results.Json(holder.Status, StoredJson.Published, statusCode: StatusCodes.Status202Accepted);
    }

    [Function(nameof(InspectFiles))]
    public async Task<IResult> InspectFiles([HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/inspections")] HttpRequest request)
    {
        CancellationToken cancellation = request.HttpContext.RequestAborted;
        RunId run = RunId.New(AnalysisId.New());
        BlobFolder scratch = storage.Folder(run.ScratchPath());
        try
        {
            (AnalysisSpec spec, Dictionary<string, string> inputs) = await intake.ReadInspectionAsync(request, scratch, cancellation);
            await Inspecting.WaitAsync(cancellation);
            try
            {
                Dataset dataset = DatasetReader.Read(spec, name => scratch.OpenRead(inputs[name], cancellation), cancellation);
                return Results.Json(DatasetInspector.Inspect(dataset, spec), StoredJson.Published);
            }
            finally
            {
                Inspecting.Release();
            }
        }
        finally
        {
            await DiscardAsync(run);
        }
    }

    private static string IdOf(HttpRequest request) => (string?)request.Headers[IdempotencyKey] switch
    {
        null => AnalysisId.New(),
        { Length: > 0 and <= LongestKey } key => AnalysisId.ForIdempotencyKey(key),
        _ => throw new InputException($"An {IdempotencyKey} has 1 to {LongestKey} characters. A UUID is a good one.", field: IdempotencyKey),
    };

    // A failure here must not hide the answer, and the lifecycle rule removes what is left.
    private async Task DiscardAsync(RunId run) =>
        await storage.Folder(run.ScratchPath()).DeleteAllAsync(CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
