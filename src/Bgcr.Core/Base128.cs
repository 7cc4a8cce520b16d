using System.Runtime.CompilerServices;

namespace Bgcr.Core;

/// <summary>Whole numbers from 0 up as runs of bytes: seven bits to a byte, the lowest first, with the eighth set on all but the last.</summary>
internal static class Base128
{
    public const int MostBytes = 10;

    /// <summary>Gives the position after the number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> bytes, int position, long number)
    {
        for (; number >= 128; number >>= 7)
        {
            bytes[position++] = (byte)(number | 128);
        }

        bytes[position] = (byte)number;
        return position + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read(ReadOnlySpan<byte> bytes, ref int position)
    {
        long number = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[position++];
            number |= (long)(next & 127) << shift;
            if (next < 128)
            {
                return number;
            }
        }
    }
}
