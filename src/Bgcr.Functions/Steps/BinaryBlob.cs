using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Bgcr.Functions.Storage;

namespace Bgcr.Functions.Steps;

/// <summary>
/// The two binary formats, both little-endian and both after a header of "BGCR" and the format version. A node set is each node's length
/// and bytes, so any run of nodes can be read on its own. An output is plain doubles.
/// </summary>
internal static class BinaryBlob
{
    private const int HeaderBytes = 8;

    /// <summary>Where each node starts in the blob, and last where they all end.</summary>
    public static long[] NodeOffsets(byte[][] nodes)
    {
        long[] offsets = new long[nodes.Length + 1];
        offsets[0] = HeaderBytes;
        for (int node = 0; node < nodes.Length; node++)
        {
            offsets[node + 1] = offsets[node] + sizeof(int) + nodes[node].Length;
        }

        return offsets;
    }

    public static void WriteNodeSet(Stream blob, byte[][] nodes)
    {
        Span<byte> field = stackalloc byte[HeaderBytes];
        WriteHeader(field);
        blob.Write(field);
        foreach (byte[] node in nodes)
        {
            BinaryPrimitives.WriteInt32LittleEndian(field, node.Length);
            blob.Write(field[..sizeof(int)]);
            blob.Write(node);
        }
    }

    public static byte[][] ReadNodeSet(Stream blob, int count)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        blob.ReadExactly(header);
        CheckHeader(header);
        return ReadNodes(blob, count);
    }

    /// <summary>Reads nodes from a stream that stands at the start of one.</summary>
    public static byte[][] ReadNodes(Stream range, int count)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        byte[][] nodes = new byte[count][];
        for (int node = 0; node < count; node++)
        {
            range.ReadExactly(length);
            range.ReadExactly(nodes[node] = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)]);
        }

        return nodes;
    }

    public static byte[] PackOutput(ReadOnlySpan<double> output)
    {
        byte[] blob = new byte[HeaderBytes + (output.Length * sizeof(double))];
        WriteHeader(blob);
        MemoryMarshal.AsBytes(output).CopyTo(blob.AsSpan(HeaderBytes));
        return blob;
    }

    public static ReadOnlySpan<double> UnpackOutput(ReadOnlySpan<byte> blob)
    {
        CheckHeader(blob);
        return MemoryMarshal.Cast<byte, double>(blob[HeaderBytes..]);
    }

    private static void WriteHeader(Span<byte> header)
    {
        "BGCR"u8.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[4..], StoredJson.FormatVersion);
    }

    private static void CheckHeader(ReadOnlySpan<byte> header) =>
        StoredJson.CheckVersion(header.StartsWith("BGCR"u8) ? BinaryPrimitives.ReadInt32LittleEndian(header[4..]) : 0);
}
