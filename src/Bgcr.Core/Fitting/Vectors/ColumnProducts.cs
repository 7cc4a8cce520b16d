using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>Products with a block of the design matrix X, whose columns lie one after another.</summary>
internal static class ColumnProducts<T>
    where T : struct, ILanes<T>
{
    /// <summary>Writes X b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<T> block, ReadOnlySpan<double> coefficients, Span<T> product)
    {
        product.Clear();
        for (int column = 0; column < coefficients.Length; column++)
        {
            ReadOnlySpan<T> x = block.Slice(column * product.Length, product.Length);
            T coefficient = coefficients[column];
            for (int i = 0; i < product.Length; i++)
            {
                product[i] = T.MultiplyAdd(x[i], coefficient, product[i]);
            }
        }
    }

    /// <summary>Adds the first columns of X' (a * b) to <paramref name="sums"/>, where * is by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTransposed(ReadOnlySpan<T> block, ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<double> sums)
    {
        int length = a.Length;
        b = b[..length];
        int last = sums.Length - 1;

        // Four columns at a time share the loads of a and b and hide the latency of the additions. Past the last column, it is repeated.
        for (int column = 0; column <= last; column += 4)
        {
            ReadOnlySpan<T> x0 = block.Slice(column * length, length);
            ReadOnlySpan<T> x1 = block.Slice(Math.Min(column + 1, last) * length, length);
            ReadOnlySpan<T> x2 = block.Slice(Math.Min(column + 2, last) * length, length);
            ReadOnlySpan<T> x3 = block.Slice(Math.Min(column + 3, last) * length, length);
            T sum0 = 0.0, sum1 = 0.0, sum2 = 0.0, sum3 = 0.0;
            for (int i = 0; i < length; i++)
            {
                T product = a[i] * b[i];
                sum0 = T.MultiplyAdd(product, x0[i], sum0);
                sum1 = T.MultiplyAdd(product, x1[i], sum1);
                sum2 = T.MultiplyAdd(product, x2[i], sum2);
                sum3 = T.MultiplyAdd(product, x3[i], sum3);
            }

            sums[column] += T.Sum(sum0);
            AddIfPresent(sums, column + 1, sum1);
            AddIfPresent(sums, column + 2, sum2);
            AddIfPresent(sums, column + 3, sum3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddIfPresent(Span<double> sums, int column, T sum)
    {
        if (column < sums.Length)
        {
            sums[column] += T.Sum(sum);
        }
    }
}
