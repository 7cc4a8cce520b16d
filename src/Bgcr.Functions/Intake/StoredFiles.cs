using System.Globalization;
using System.Text;
using Azure;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Bgcr.Core;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace Bgcr.Functions.Intake;

/// <summary>A file that the service already has, and the user's name for it.</summary>
internal sealed record StoredFile(string Id, string Name);

/// <summary>
/// The files that a request can name by id: uploads that came in pieces, whose ids the client draws,
/// and the inputs that an analysis keeps, whose ids are ANALYSIS-ROLE.
/// </summary>
internal sealed class StoredFiles(BlobStore storage, RecordStore records, InputPinner pinner, ServiceSettings settings)
{
    /// <summary>The host holds a request's body in memory at about four times its size.</summary>
    private const int LargestPiece = 8 << 20;

    private readonly BlobFolder uploads = storage.Folder($"{Containers.Scratch}/uploads");

    public int PieceBytes => (int)Math.Min(LargestPiece, settings.MaxUploadBytes);

    public static string KeptId(string analysisId, string role) => $"{analysisId}-{role}";

    /// <summary>Stores a piece, in place of any earlier one with its number.</summary>
    public async Task AddPieceAsync(string id, int piece, Stream body, CancellationToken cancellation)
    {
        ProblemException TooLarge() => new(
            StatusCodes.Status413PayloadTooLarge, $"A piece has at most {Phrases.Count(PieceBytes, "byte")}.");

        BlockBlobClient upload = Upload(id);
        using MemoryStream content = new();
        await using (LimitedStream limited = new(body, PieceBytes, TooLarge))
        {
            await limited.CopyToAsync(content, cancellation);
        }

        if (content.Length == 0)
        {
            throw new InputException("A piece cannot be empty. An empty file has no pieces.", field: "piece");
        }

        pinner.CheckSize(((long)piece * PieceBytes) + content.Length, "The file has at least", null);
        content.Position = 0;
        await storage.EnsureContainersAsync(cancellation);
        await upload.StageBlockAsync(BlockId(piece), content, cancellationToken: cancellation);
    }

    /// <summary>Makes a file of the pieces, unless that has been done. All but the last must be full.</summary>
    public async Task JoinAsync(string id, long bytes, CancellationToken cancellation)
    {
        BlockBlobClient upload = Upload(id);
        pinner.CheckSize(bytes, "The file has", null);
        await storage.EnsureContainersAsync(cancellation);
        if (await uploads.FindAsync(id, cancellation) is { } joined)
        {
            if (joined.ContentLength != bytes)
            {
                throw new InputException("This id belongs to a file of another size. Draw a new one.", field: "id");
            }

            return;
        }

        Dictionary<string, long> sizes = await ListPiecesAsync(upload, cancellation);
        List<string> blocks = [];
        for (long left = bytes; left > 0; left -= PieceBytes)
        {
            long size = Math.Min(left, PieceBytes);
            if (sizes.GetValueOrDefault(BlockId(blocks.Count)) != size)
            {
                throw new InputException(
                    $"Piece {blocks.Count} is missing, or does not have {Phrases.Count(size, "byte")}. Send it again.",
                    field: "bytes");
            }

            blocks.Add(BlockId(blocks.Count));
        }

        await upload.CommitBlockListAsync(blocks, cancellationToken: cancellation);
    }

    /// <summary>Where a file with this id would be; null if there can be none.</summary>
    public async Task<BlobPlace?> LocateAsync(string id, CancellationToken cancellation)
    {
        if (id.Split('-') is not [string analysisId, string role])
        {
            return AnalysisId.IsValid(id) ? new BlobPlace(uploads, id) : null;
        }

        AnalysisRecord? keeper = await records.FindAsync(analysisId, cancellation);
        return keeper?.KeptFiles?.ContainsKey(role) == true
            ? new BlobPlace(storage.Folder(keeper.Run.KeptPath()), role)
            : null;
    }

    /// <summary>Deletes the uploads among these files. Kept inputs stay with their analysis.</summary>
    public Task DeleteUploadsAsync(IEnumerable<string> ids, CancellationToken cancellation) =>
        Task.WhenAll(ids.Where(AnalysisId.IsValid).Select(id => uploads.DeleteAsync(id, cancellation)));

    // The ids of one blob's blocks must all have one length.
    private static string BlockId(int piece) =>
        Convert.ToBase64String(Encoding.ASCII.GetBytes(piece.ToString("D12", CultureInfo.InvariantCulture)));

    private static async Task<Dictionary<string, long>> ListPiecesAsync(BlockBlobClient upload, CancellationToken cancellation)
    {
        try
        {
            BlockList list = await upload.GetBlockListAsync(BlockListTypes.Uncommitted, cancellationToken: cancellation);
            return list.UncommittedBlocks.ToDictionary(block => block.Name, block => block.SizeLong);
        }
        catch (RequestFailedException refusal) when (refusal.Status == StatusCodes.Status404NotFound)
        {
            return [];
        }
    }

    private BlockBlobClient Upload(string id) => AnalysisId.IsValid(id)
        ? uploads.Blocks(id)
        : throw new InputException("An upload's id is 32 random hexadecimal digits, in lower case.", field: "id");
}
