using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>Products with a block of the design matrix X, whose columns lie one after another.</summary>
internal static class ColumnProducts<T>
    where T : struct, ILanes<T>
{
    /// <summary>Writes X b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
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

    /// <summary>Writes one column times the weights, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scale(ReadOnlySpan<T> block, int column, ReadOnlySpan<T> weights, Span<T> product)
    {
        ReadOnlySpan<T> x = block.Slice(column * product.Length, product.Length);
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = x[i] * weights[i];
        }
    }

    /// <summary>
    /// Adds the first columns of X' u to <paramref name="uSums"/> and of X' v to <paramref name="vSums"/>, which is no longer.
    /// Two vectors by four columns at a time share their loads and hide the latency of the additions.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddTransposed(ReadOnlySpan<T> block, ReadOnlySpan<T> u, Span<double> uSums, ReadOnlySpan<T> v, Span<double> vSums)
    {
        int length = u.Length, last = uSums.Length - 1;
        v = v[..length];
        for (int column = 0; column <= last; column += 4)
        {
            // Past the last column it is repeated, and those sums are dropped.
            ReadOnlySpan<T> x0 = block.Slice(column * length, length);
            ReadOnlySpan<T> x1 = block.Slice(Math.Min(column + 1, last) * length, length);
            ReadOnlySpan<T> x2 = block.Slice(Math.Min(column + 2, last) * length, length);
            ReadOnlySpan<T> x3 = block.Slice(Math.Min(column + 3, last) * length, length);
            T u0 = 0.0, u1 = 0.0, u2 = 0.0, u3 = 0.0, v0 = 0.0, v1 = 0.0, v2 = 0.0, v3 = 0.0;
            for (int i = 0; i < length; i++)
            {
                T ui = u[i], vi = v[i], a = x0[i], b = x1[i], c = x2[i], d = x3[i];
                (u0, v0) = (T.MultiplyAdd(ui, a, u0), T.MultiplyAdd(vi, a, v0));
                (u1, v1) = (T.MultiplyAdd(ui, b, u1), T.MultiplyAdd(vi, b, v1));
                (u2, v2) = (T.MultiplyAdd(ui, c, u2), T.MultiplyAdd(vi, c, v2));
                (u3, v3) = (T.MultiplyAdd(ui, d, u3), T.MultiplyAdd(vi, d, v3));
            }

            AddIfPresent(uSums, column, u0);
            AddIfPresent(uSums, column + 1, u1);
            AddIfPresent(uSums, column + 2, u2);
            AddIfPresent(uSums, column + 3, u3);
            AddIfPresent(vSums, column, v0);
            AddIfPresent(vSums, column + 1, v1);
            AddIfPresent(vSums, column + 2, v2);
            AddIfPresent(vSums, column + 3, v3);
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
