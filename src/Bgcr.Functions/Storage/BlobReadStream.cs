namespace Bgcr.Functions.Storage;

/// <summary>Counts what is read from a blob, and marks a failure of the network so that no parser takes it for a damaged file.</summary>
internal sealed class BlobReadStream(Stream blob, Traffic traffic) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => blob.Length;

    public override long Position { get => blob.Position; set => blob.Position = value; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            int read = count == 0 ? 0 : blob.Read(buffer, offset, count);
            traffic.AddRead(read);
            return read;
        }
        catch (IOException failure)
        {
            throw new StorageReadException(failure);
        }
    }

    // A zip reader seeks before the start of a file that is too short, and expects what a file would throw.
    public override long Seek(long offset, SeekOrigin origin) =>
        origin == SeekOrigin.End && offset < -Length ? throw new IOException("The blob is shorter than that.") : blob.Seek(offset, origin);

    public override void Flush()
    {
        // There is nothing to write.
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            blob.Dispose();
        }

        base.Dispose(disposing);
    }
}

internal sealed class StorageReadException(Exception cause) : Exception("Reading from storage failed.", cause);
