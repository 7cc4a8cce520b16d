using System.Buffers;

namespace Bgcr.Core;

/// <summary>Hands on what is written a chunk at a time, so that a large document is never held whole.</summary>
internal sealed class ChunkWriter(Action<ReadOnlySpan<byte>> consume) : IBufferWriter<byte>
{
    private byte[] buffer = new byte[1 << 15];

    public void Advance(int count) => consume(buffer.AsSpan(0, count));

    public Memory<byte> GetMemory(int sizeHint = 0) => buffer = sizeHint <= buffer.Length ? buffer : new byte[sizeHint];

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
}
