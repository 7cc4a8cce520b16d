using System.Buffers.Binary;

namespace Bgcr.Formats.Reading.Biom;

/// <summary>
/// Checks the sizes in those blocks of an HDF5 file that have a signature but no checksum. PureHDF takes the memory for a size
/// before it reads, so one damaged byte could cost gigabytes. The layouts are those of the HDF5 File Format Specification.
/// </summary>
internal static class Hdf5Blocks
{
    private const int HeapHeaderSize = 16;

    /// <summary>Whether addresses and sizes take eight bytes, as they do unless a writer asks otherwise. The checks assume it.</summary>
    public static bool HasUsualFields(ReadOnlySpan<byte> file) =>
        file.Length > 15 && file.Slice(file[8] < 2 ? 13 : 9, 2) is [sizeof(long), sizeof(long)];

    /// <param name="block">The file from the start of a block onwards.</param>
    /// <param name="fileSize">The size of the whole.</param>
    public static bool SizesFit(ReadOnlySpan<byte> block, int fileSize) => block switch
    {
        [(byte)'G', (byte)'C', (byte)'O', (byte)'L', ..] => GlobalHeapFits(block),
        [(byte)'H', (byte)'E', (byte)'A', (byte)'P', ..] => SizeOf(block) <= (ulong)fileSize,
        _ => true,
    };

    /// <summary>Heaps and their objects all start with eight other bytes and then their size.</summary>
    private static ulong SizeOf(ReadOnlySpan<byte> block) => BinaryPrimitives.ReadUInt64LittleEndian(block[8..]);

    /// <summary>The global heaps hold every string, and so most of a table's unchecked sizes.</summary>
    private static bool GlobalHeapFits(ReadOnlySpan<byte> block)
    {
        if (SizeOf(block) > (ulong)block.Length)
        {
            return false;
        }

        // Each object is padded to a multiple of eight bytes, and the one numbered 0 is the free space at the end.
        long end = (long)SizeOf(block);
        for (long start = HeapHeaderSize; start + HeapHeaderSize <= end && block[(int)start..] is not [0, 0, ..];)
        {
            ulong size = SizeOf(block[(int)start..]);
            if (size > (ulong)(end - start))
            {
                return false;
            }

            start += HeapHeaderSize + (((long)size + 7) & ~7L);
        }

        return true;
    }
}
