using System.Security.Cryptography;

namespace Bgcr.Formats.Reading.Files;

/// <summary>Counts and hashes a file's bytes as they pass, so that the provenance describes exactly what was read.</summary>
internal sealed class HashingStream(Stream source, InputFile file) : ForwardStream
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public long ByteCount { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        int count = source.Read(buffer);
        ByteCount += count;
        file.CheckLimit(ByteCount, InputLimits.FileBytes, "bytes");
        hash.AppendData(buffer[..count]);
        return count;
    }

    /// <summary>Reads whatever is left and gives the SHA-256 of the whole.</summary>
    public string Finish()
    {
        CopyTo(Null);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            hash.Dispose();
        }

        base.Dispose(disposing);
    }
}
