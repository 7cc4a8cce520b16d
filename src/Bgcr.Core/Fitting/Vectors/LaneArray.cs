using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>A reusable run of vectors, which can also be read and written one lane at a time.</summary>
internal sealed class LaneArray<T>
    where T : struct, ILanes<T>
{
    private readonly LaneBuffer buffer = new();

    public LaneArray(int length = 0) => Resize(length);

    public Span<T> Vectors
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => buffer.Lanes<T>(0, buffer.Length);
    }

    /// <summary>The same memory: lane l of vector i is at i × lanes + l.</summary>
    public Span<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => buffer.Values;
    }

    public ref double this[int index, int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref buffer.Values[(index * T.Count) + lane];
    }

    /// <summary>Sets the number of vectors. The contents are then undefined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resize(int length) => buffer.Resize(length * T.Count);
}
