using System.Net.Http.Headers;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Submitting;

/// <summary>A spec and its files as one request body.</summary>
internal static class Upload
{
    public static MultipartFormDataContent Of(SpecDocument document, Func<string, Stream> open)
    {
        // The service gets bare names, which tell it nothing of the user's folders.
        HashSet<string> taken = [];
        SpecDocument sent = document.RenameFiles((role, name) => Bare(name) is var bare && taken.Add(bare) ? bare : $"{role}/{bare}");

        MultipartFormDataContent body = new() { { Typed(new ByteArrayContent(SpecWriter.ToJson(sent)), "application/json"), "spec", "spec.json" } };
        foreach ((string role, string name) in document.Files)
        {
            body.Add(Typed(new StreamContent(Rewindable(open(name))), "application/octet-stream"), role, role);
        }

        return body;
    }

    private static string Bare(string name) => name[(name.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    private static HttpContent Typed(HttpContent content, string mediaType)
    {
        content.Headers.ContentType = new MediaTypeHeaderValue(mediaType);
        return content;
    }

    // A retry sends the body again, which a pipe cannot do.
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
}
