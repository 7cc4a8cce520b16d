using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>Reusable scratch space on a cache-line boundary, since a vector that straddles two lines costs two loads.</summary>
internal sealed class LaneBuffer
{
    private const int LineBytes = 64;
    private double[] storage = [];
    private int offset;

    public LaneBuffer(int length = 0) => Resize(length);

    public int Length { get; private set; }

    public Span<double> Values => storage.AsSpan(offset, Length);

    /// <summary>Sets the length. The contents are then undefined.</summary>
    public void Resize(int length)
    {
        if (offset + length > storage.Length)
        {
            storage = GC.AllocateUninitializedArray<double>(Math.Max(length, 2 * Length) + (LineBytes / sizeof(double)), pinned: true);
            offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (LineBytes - 1)) / sizeof(double);
        }

        Length = length;
    }

    /// <summary>A run of values as whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Lanes<T>(int start, int length)
        where T : struct => MemoryMarshal.Cast<double, T>(storage.AsSpan(offset + start, length));
}
