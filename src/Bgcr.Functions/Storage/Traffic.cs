namespace Bgcr.Functions.Storage;

/// <summary>The bytes that one step has moved.</summary>
internal sealed class Traffic
{
    private long read;
    private long written;

    public long Read => Interlocked.Read(ref read);

    public long Written => Interlocked.Read(ref written);

    public void AddRead(long bytes) => Interlocked.Add(ref read, bytes);

    public void AddWritten(long bytes) => Interlocked.Add(ref written, bytes);
}
