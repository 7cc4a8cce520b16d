using Bgcr.Core;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.GZip;

namespace Bgcr.Formats.Reading.Files;

/// <summary>Expands gzip or bzip2 within the limit. The framework's GZipStream is not used: it takes a file cut short for a whole one.</summary>
internal sealed class ExpandingStream(Func<Stream> start, string format, InputFile file) : ForwardStream
{
    private const int BufferSize = 1 << 16;
    private Stream? expanded;
    private long byteCount;

    public static (Content Inner, string Wrapper) Open(Content content, InputFile file)
    {
        // Held in memory first, so that every exception below is the file's fault and not the disk's or the network's.
        MemoryStream packed = content.ReadAll(file).AsStream();
        return content.Kind == ContentKind.Gzip
            ? (new Content(new ExpandingStream(() => new GZipInputStream(packed, BufferSize), "gzip", file)), "gzip")
            : (new Content(new ExpandingStream(() => new Bzip2Members(packed), "bzip2", file)), "bzip2");
    }

    public override int Read(Span<byte> buffer)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        try
        {
            expanded ??= start();
            int count = expanded.Read(buffer[..Math.Min(buffer.Length, BufferSize)]);
            byteCount += count;
            file.CheckLimit(byteCount, InputLimits.ExpandedBytes, "bytes when expanded");
            return count;
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Damaged(format, error);
        }
    }

    /// <summary>Parallel compressors write several bzip2 streams in a row, and the library stops after one.</summary>
    private sealed class Bzip2Members(MemoryStream packed) : ForwardStream
    {
        private BZip2InputStream? member;

        public override int Read(Span<byte> buffer)
        {
            int count = member?.Read(buffer) ?? 0;
            while (count == 0 && !buffer.IsEmpty && packed.Position < packed.Length)
            {
                member = new BZip2InputStream(packed) { IsStreamOwner = false };
                count = member.Read(buffer);
            }

            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                member?.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
