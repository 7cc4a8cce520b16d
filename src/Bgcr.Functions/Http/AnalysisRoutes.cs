using System.Globalization;
using Azure;
using Azure.Storage.Blobs.Models;
using Bgcr.Core;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace Bgcr.Functions.Http;

/// <summary>The routes that read and manage analyses.</summary>
internal sealed class AnalysisRoutes(BlobStore storage, RecordStore records, AnalysisControl control)
{
    /// <summary>The value of Retry-After while an analysis is unfinished.</summary>
    public const string PollSeconds = "1";

    private const int DefaultPageSize = 20;
    private const int LargestPage = 100;

    [Function(nameof(ListAnalyses))]
    public async Task<IResult> ListAnalyses([HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/analyses")] HttpRequest request)
    {
        int limit = DefaultPageSize;
        if ((string?)request.Query["limit"] is { } given
            && !(int.TryParse(given, CultureInfo.InvariantCulture, out limit) && limit is >= 1 and <= LargestPage))
        {
            throw new InputException($"The limit must be a whole number from 1 to {LargestPage}.", field: "limit");
        }

        string? start = request.Query["cursor"];
        if (start?.Any(char.IsControl) == true)
        {
            throw BadCursor();
        }

        try
        {
            (AnalysisRecord[] page, string? cursor) = await records.ListAsync(limit, start, request.HttpContext.RequestAborted);
            string? next = cursor is null ? null : $"/api/analyses?limit={limit}&cursor={Uri.EscapeDataString(cursor)}";
            return Results.Json(new { Analyses = page.Select(record => record.Status.Brief()), Next = next }, StoredJson.Published);
        }
        catch (RequestFailedException refusal) when (refusal.Status == StatusCodes.Status400BadRequest)
        {
            throw BadCursor();
        }
    }

    [Function(nameof(GetAnalysis))]
    public async Task<IResult> GetAnalysis(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/analyses/{id}")] HttpRequest request, string id,
        [DurableClient] DurableTaskClient durable)
    {
        AnalysisStatus status = (await control.GetAsync(id, durable, request.HttpContext.RequestAborted)).Status;
        if (!status.IsFinal())
        {
            request.HttpContext.Response.Headers.RetryAfter = PollSeconds;
        }

        return Results.Json(status, StoredJson.Published);
    }

    [Function(nameof(DownloadResult))]
    public async Task<IResult> DownloadResult(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/analyses/{id}/files/{*path}")] HttpRequest request, string id, string? path = null)
    {
        CancellationToken cancellation = request.HttpContext.RequestAborted;
        AnalysisStatus status = (await control.RequireAsync(id, cancellation)).Status;

        // The path only chooses among the listed files; it never becomes part of a blob's name.
        string wanted = (path ?? "").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        ResultFile file = status.Files?.FirstOrDefault(listed => listed.Name == wanted) ?? throw NoSuchFile(
            status.IsFinal() ? "This analysis has no such file. Its status lists those that it has." : "This analysis has no files yet.");
        try
        {
            BlobDownloadStreamingResult blob = await storage.Folder(status.ResultsPath).Blob(file.Name)
                .DownloadStreamingAsync(cancellationToken: cancellation);
            request.HttpContext.Response.ContentLength = blob.Details.ContentLength;
            return Results.Stream(blob.Content, file.ContentType, fileDownloadName: Path.GetFileName(file.Name));
        }
        catch (RequestFailedException refusal) when (refusal.Status == StatusCodes.Status404NotFound)
        {
            throw NoSuchFile("This file has been removed from storage. Submit the analysis again.");
        }
    }

    [Function(nameof(CancelAnalysis))]
    public async Task<IResult> CancelAnalysis(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/analyses/{id}/cancel")] HttpRequest request, string id)
    {
        AnalysisStatus status = (await control.CancelAsync(id, request.HttpContext.RequestAborted)).Status;
        return status.State == AnalysisState.Cancelled
            ? Results.Json(status, StoredJson.Published)
            : throw new ProblemException(StatusCodes.Status409Conflict, "This analysis has already finished. To remove it, delete it.");
    }

    [Function(nameof(DeleteAnalysis))]
    public async Task<IResult> DeleteAnalysis(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = "api/analyses/{id}")] HttpRequest request, string id,
        [DurableClient] DurableTaskClient durable)
    {
        await control.DeleteAsync(id, durable, request.HttpContext.RequestAborted);
        return Results.NoContent();
    }

    private static InputException BadCursor() => new("This is not a cursor. Follow the \"next\" link of the page before.", field: "cursor");

    private static ProblemException NoSuchFile(string detail) => new(StatusCodes.Status404NotFound, detail, field: "path");
}
