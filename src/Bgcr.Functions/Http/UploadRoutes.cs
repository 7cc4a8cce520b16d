using System.Globalization;
using Bgcr.Core;
using Bgcr.Functions.Intake;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Bgcr.Functions.Http;

/// <summary>The routes that take a file in pieces, each of which can safely be sent again.</summary>
internal sealed class UploadRoutes(StoredFiles stored, ServiceSettings settings)
{
    [Function(nameof(GetLimits))]
    public IResult GetLimits([HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/limits")] HttpRequest request) =>
        Results.Json(
            new { stored.PieceBytes, settings.MaxUploadBytes, settings.MaxInputBytes, settings.MaxCoreHours },
            StoredJson.Published);

    [Function(nameof(UploadPiece))]
    public async Task<IResult> UploadPiece(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "api/uploads/{id}/{piece}")] HttpRequest request,
        string id,
        string piece)
    {
        if (!int.TryParse(piece, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            throw new InputException("Pieces are numbered from 0.", field: "piece");
        }

        await stored.AddPieceAsync(id, number, request.Body, request.HttpContext.RequestAborted);
        return Results.NoContent();
    }

    [Function(nameof(JoinUpload))]
    public async Task<IResult> JoinUpload(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/uploads/{id}")] HttpRequest request, string id)
    {
        if (!long.TryParse(request.Query["bytes"], NumberStyles.None, CultureInfo.InvariantCulture, out long bytes))
        {
            throw new InputException("Give the size of the whole file as ?bytes=N.", field: "bytes");
        }

        await stored.JoinAsync(id, bytes, request.HttpContext.RequestAborted);
        return Results.NoContent();
    }
}
