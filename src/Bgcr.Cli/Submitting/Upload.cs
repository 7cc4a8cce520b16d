using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text.Json;
using Bgcr.Core;
using Bgcr.Core.Work;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Submitting;

/// <summary>Sends a spec and its files: small ones in one request, and large ones in pieces.</summary>
internal sealed class Upload : IDisposable
{
    /// <summary>Files that add up to no more are sent without first asking for the service's limits.</summary>
    private const long SmallBytes = 1_000_000;

    /// <summary>The default limit of a service that takes no pieces. Azure answers a larger body with a bare 500.</summary>
    private const long OneRequestBytes = 100_000_000;

    private readonly SpecDocument sent;
    private readonly Dictionary<string, Stream> files = [];

    public Upload(SpecDocument document, Func<string, Stream> open)
    {
        // The service gets bare names, which tell it nothing of the user's folders.
        HashSet<string> taken = [];
        sent = document.RenameFiles((role, name) => Bare(name) is var bare && taken.Add(bare) ? bare : $"{role}/{bare}");
        foreach ((string role, string name) in document.Files)
        {
            files[role] = Rewindable(open(name));
        }
    }

    private long Bytes => files.Values.Sum(file => file.Length);

    public ServiceStatus Send(ServiceClient service, IProgress<WorkProgress> progress)
    {
        ServiceLimits? limits = Bytes > SmallBytes ? service.Limits() : null;
        RequireWithin(limits?.MaxInputBytes ?? OneRequestBytes);

        using MultipartFormDataContent body = new() { { Json(SpecWriter.ToJson(sent)), "spec", "spec.json" } };
        if (limits is null)
        {
            foreach ((string role, Stream file) in files)
            {
                body.Add(Typed(new StreamContent(file), "application/octet-stream"), role, role);
            }
        }
        else
        {
            Dictionary<string, StoredFile> stored = SendPieces(service, limits.PieceBytes, progress);
            body.Add(Json(JsonSerializer.SerializeToUtf8Bytes(stored, ServiceJson.Default.StoredFiles)), "stored");
        }

        return service.Submit(body);
    }

    public void Dispose()
    {
        foreach (Stream file in files.Values)
        {
            file.Dispose();
        }
    }

    private static string Bare(string name) => name[(name.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    private static HttpContent Json(byte[] json) => Typed(new ByteArrayContent(json), "application/json");

    private static HttpContent Typed(HttpContent content, string mediaType)
    {
        content.Headers.ContentType = new MediaTypeHeaderValue(mediaType);
        return content;
    }

    // A pipe cannot tell its size, nor be sent again.
    private static Stream Rewindable(Stream stream)
    {
        if (stream.CanSeek)
        {
            return stream;
        }

        using (stream)
        {
            MemoryStream copy = new();
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private void RequireWithin(long limit)
    {
        if (Bytes > limit)
        {
            (string role, string name) = sent.Files.MaxBy(file => files[file.Role].Length);
            throw new InputException(
                $"The files add up to {Phrases.Count(Bytes, "byte")}, and the service takes {Phrases.Number(limit)}. "
                + "Nothing was sent. Compress this one with gzip, or use a sparse format such as BIOM.",
                name,
                field: role);
        }
    }

    private Dictionary<string, StoredFile> SendPieces(ServiceClient service, int pieceBytes, IProgress<WorkProgress> progress)
    {
        Dictionary<string, StoredFile> stored = [];
        byte[] buffer = new byte[pieceBytes];
        long done = 0;
        foreach ((string role, string name) in sent.Files)
        {
            string id = RandomNumberGenerator.GetHexString(32, lowercase: true);
            Stream file = files[role];
            for (int piece = 0; file.Position < file.Length; piece++)
            {
                int length = file.ReadAtLeast(buffer, pieceBytes, throwOnEndOfStream: false);
                service.SendPiece(id, piece, buffer.AsMemory(0, length));
                done += length;
                progress.Report(new WorkProgress("uploading", done, Bytes));
            }

            service.JoinPieces(id, file.Length);
            stored[role] = new StoredFile(id, name);
        }

        return stored;
    }
}
