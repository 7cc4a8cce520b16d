using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting;

internal static class Buffers
{
    /// <summary>Makes a scratch array at least this long. Its contents are then undefined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = new T[Math.Max(length, 2 * array.Length)];
        }
    }

    /// <summary>Grows a scratch array and returns this much of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Take<T>(ref T[] array, int length)
    {
        Grow(ref array, length);
        return array.AsSpan(0, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> TakeZeroed<T>(ref T[] array, int length)
    {
        Span<T> taken = Take(ref array, length);
        taken.Clear();
        return taken;
    }
}
