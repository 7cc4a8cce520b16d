using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bgcr.Core.Fitting;

internal static class Spans
{
    /// <summary>Adds a multiple of the source to the start of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double scale)
    {
        ReadOnlySpan<Vector<double>> sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        Span<Vector<double>> targets = MemoryMarshal.Cast<double, Vector<double>>(target)[..sources.Length];
        for (int i = 0; i < sources.Length; i++)
        {
            targets[i] += scale * sources[i];
        }

        for (int i = sources.Length * Vector<double>.Count; i < source.Length; i++)
        {
            target[i] += scale * source[i];
        }
    }
}
