using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bgcr.Core.Scores;

/// <summary>
/// Arithmetic on rows that hold one number for each labelling. Lanes never mix and nothing is fused, so every CPU gives the same digits.
/// </summary>
internal static class Rows
{
    /// <summary>Every row's length is a multiple of this: eight of the widest vectors.</summary>
    public const int LengthUnit = 128;

    /// <summary>Writes the weighted sum of some rows of a matrix, as far as <paramref name="sums"/> is long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sum(float[] matrix, int stride, ReadOnlySpan<int> rows, ReadOnlySpan<float> weights, Span<float> sums)
    {
        ReadOnlySpan<Vector<float>> cells = Lanes(matrix);
        Span<Vector<float>> output = Lanes(sums);
        int rowLength = stride / Vector<float>.Count;
        for (int start = 0; start < output.Length; start += 8)
        {
            // Eight sums stay in registers, which hides the latency of each addition.
            Vector<float> a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (int i = 0; i < rows.Length; i++)
            {
                ReadOnlySpan<Vector<float>> part = cells.Slice((rows[i] * rowLength) + start, 8);
                Vector<float> weight = new(weights[i]);
                a += part[0] * weight;
                b += part[1] * weight;
                c += part[2] * weight;
                d += part[3] * weight;
                e += part[4] * weight;
                f += part[5] * weight;
                g += part[6] * weight;
                h += part[7] * weight;
            }

            Span<Vector<float>> target = output.Slice(start, 8);
            (target[0], target[1], target[2], target[3]) = (a, b, c, d);
            (target[4], target[5], target[6], target[7]) = (e, f, g, h);
        }
    }

    /// <summary>target += factor * source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<float> target, float factor, Span<float> source)
    {
        Span<Vector<float>> sums = Lanes(target), terms = Lanes(source);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }
    }

    /// <summary>target += factor * first * second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(Span<float> target, float factor, Span<float> first, Span<float> second)
    {
        Span<Vector<float>> sums = Lanes(target), left = Lanes(first), right = Lanes(second);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += left[i] * right[i] * factor;
        }
    }

    /// <summary>target *= factor * scales.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<float> target, float factor, Span<float> scales)
    {
        Span<Vector<float>> values = Lanes(target), multipliers = Lanes(scales);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] *= multipliers[i] * factor;
        }
    }

    public static double MeanSquare(ReadOnlySpan<float> row)
    {
        double sum = 0;
        foreach (double value in row)
        {
            sum += value * value;
        }

        return sum / row.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<float>> Lanes(Span<float> row) => MemoryMarshal.Cast<float, Vector<float>>(row);
}
