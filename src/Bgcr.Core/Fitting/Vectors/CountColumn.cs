using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>Counts n, padded with zeros to whole vectors, with what <see cref="GammaFunctions{T}"/> needs of m = n + 8.</summary>
internal sealed class CountColumn<T>
    where T : struct, ILanes<T>
{
    public LaneBuffer Counts { get; } = new();

    public LaneBuffer InverseShifted { get; } = new();

    public LaneBuffer LogShifted { get; } = new();

    /// <summary>The sum of <see cref="GammaFunctions{T}.Offset"/> over the counts and their padding.</summary>
    public double OffsetSum { get; private set; }

    public static int Padded(int length) => (length + T.Count - 1) / T.Count * T.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> values)
    {
        int length = Padded(values.Length);
        Counts.Resize(length);
        InverseShifted.Resize(length);
        LogShifted.Resize(length);
        values.CopyTo(Counts.Values);
        Counts.Values[values.Length..].Clear();

        Span<T> counts = MemoryMarshal.Cast<double, T>(Counts.Values);
        Span<T> inverses = MemoryMarshal.Cast<double, T>(InverseShifted.Values);
        Span<T> logs = MemoryMarshal.Cast<double, T>(LogShifted.Values);
        T offsets = 0.0;
        for (int i = 0; i < counts.Length; i++)
        {
            T shifted = counts[i] + GammaFunctions<T>.Shift;
            inverses[i] = 1.0 / shifted;
            logs[i] = Elementary<T>.LogOnePlus(shifted - 1.0);
            offsets += GammaFunctions<T>.Offset(shifted, logs[i]);
        }

        OffsetSum = T.Sum(offsets);
    }
}
