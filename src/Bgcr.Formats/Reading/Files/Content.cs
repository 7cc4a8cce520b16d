namespace Bgcr.Formats.Reading.Files;

/// <summary>A stream whose first bytes can be looked at before it is read.</summary>
internal sealed class Content : ForwardStream
{
    private const int HeadSize = 4096;
    private readonly Stream source;
    private readonly long? size;
    private readonly byte[] head = new byte[HeadSize];
    private readonly int headLength;
    private int headPosition;

    /// <param name="source">The bytes.</param>
    /// <param name="size">How many there are, where that is known.</param>
    /// <param name="kind">What they are, where their start does not tell.</param>
    public Content(Stream source, long? size = null, ContentKind? kind = null)
    {
        this.source = source;
        this.size = size;
        headLength = source.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false);
        Kind = kind ?? ContentKinds.Of(Head);
    }

    public ReadOnlySpan<byte> Head => head.AsSpan(0, headLength);

    public ContentKind Kind { get; }

    public static Content Of(ArraySegment<byte> bytes, ContentKind? kind = null) => new(bytes.AsStream(), bytes.Count, kind);

    public override int Read(Span<byte> buffer)
    {
        if (headPosition == headLength)
        {
            return source.Read(buffer);
        }

        int count = Math.Min(buffer.Length, headLength - headPosition);
        head.AsSpan(headPosition, count).CopyTo(buffer);
        headPosition += count;
        return count;
    }

    /// <summary>The whole content, for formats that cannot be read in one pass.</summary>
    public ArraySegment<byte> ReadAll(InputFile file)
    {
        const string What = "bytes in a format that is held in memory";
        file.CheckLimit(size ?? 0, InputLimits.HeldBytes, What);
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)(size ?? HeadSize) + 1);
        int length = 0;
        while (Read(bytes.AsSpan(length)) is int count and > 0)
        {
            length += count;
            file.CheckLimit(length, InputLimits.HeldBytes, What);
            if (length == bytes.Length)
            {
                Array.Resize(ref bytes, (int)Math.Min(2L * length, InputLimits.HeldBytes + 1));
            }
        }

        return new ArraySegment<byte>(bytes, 0, length);
    }
}

internal static class ByteSegments
{
    public static MemoryStream AsStream(this ArraySegment<byte> bytes) => new(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);
}
