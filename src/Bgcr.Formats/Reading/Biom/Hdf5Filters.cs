using System.IO.Compression;
using PureHDF.Filters;

namespace Bgcr.Formats.Reading.Biom;

/// <summary>The chunk filters that PureHDF lacks or that need mending, for reading only.</summary>
internal static class Hdf5Filters
{
    private const ushort LzfId = 32000;

    private static readonly IH5Filter[] Filters =
    [
        new ReadingFilter(new DeflateFilter(), Inflate),

        // HDF5 cannot shuffle variable-length strings. It lists the filter without parameters and skips it, but PureHDF does not skip it.
        new ReadingFilter(new ShuffleFilter(), chunk => chunk.Parameters.Length == 0 ? chunk.Buffer : new ShuffleFilter().Filter(chunk)),
        new ReadingFilter(LzfId, "lzf", null, ExpandLzf),
    ];

    public static void Register() => Array.ForEach(Filters, H5Filter.Register);

    /// <summary>Unlike PureHDF's own, this compares the checksum and stops at the size of a chunk.</summary>
    private static Memory<byte> Inflate(FilterInfo chunk)
    {
        // Room for a Fletcher checksum and one byte more, so that a sound stream is read to its end.
        byte[] expanded = new byte[chunk.ChunkSize + 5];
        using ZLibStream stream = new(new MemoryStream(chunk.Buffer.ToArray()), CompressionMode.Decompress);
        int length = stream.ReadAtLeast(expanded, expanded.Length, throwOnEndOfStream: false);
        return length >= chunk.ChunkSize && length < expanded.Length
            ? expanded.AsMemory(0, length)
            : throw new InvalidDataException("A chunk has the wrong size.");
    }

    /// <summary>
    /// h5py's LZF. A control byte below 32 is followed by that many literal bytes plus one. Any other holds a length (top three bits,
    /// with a further byte if all are set) and the high bits of a distance back into the output.
    /// </summary>
    private static Memory<byte> ExpandLzf(FilterInfo chunk)
    {
        ReadOnlySpan<byte> packed = chunk.Buffer.Span;
        if (packed.Length == chunk.ChunkSize)
        {
            // A chunk that would not shrink is stored as it is.
            return chunk.Buffer;
        }

        byte[] expanded = new byte[chunk.ChunkSize];
        int written = 0;
        for (int read = 0; read < packed.Length;)
        {
            int control = packed[read++];
            if (control < 32)
            {
                packed.Slice(read, control + 1).CopyTo(expanded.AsSpan(written));
                read += control + 1;
                written += control + 1;
                continue;
            }

            int length = 2 + (control >> 5) + (control >> 5 == 7 ? packed[read++] : 0);
            int distance = 1 + ((control & 31) << 8) + packed[read++];
            for (int end = written + length; written < end; written++)
            {
                expanded[written] = expanded[written - distance];
            }
        }

        return expanded.AsMemory(0, written);
    }

    /// <summary>The registry is shared by the whole process, so writing is left to the filter that this one replaces.</summary>
    private sealed class ReadingFilter(ushort id, string name, IH5Filter? writer, Func<FilterInfo, Memory<byte>> expand) : IH5Filter
    {
        public ReadingFilter(IH5Filter replaced, Func<FilterInfo, Memory<byte>> expand)
            : this(replaced.FilterId, replaced.Name, replaced, expand)
        {
        }

        public ushort FilterId => id;

        public string Name => name;

        private IH5Filter Writer => writer ?? throw new NotSupportedException($"{name} can only be read.");

        public Memory<byte> Filter(FilterInfo info) => info.Flags.HasFlag(H5FilterFlags.Decompress) ? expand(info) : Writer.Filter(info);

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            Writer.GetParameters(chunkDimensions, typeSize, options);
    }
}
