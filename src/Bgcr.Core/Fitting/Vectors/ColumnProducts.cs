using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>
/// Products with a block of the design matrix X, which all lanes share. X is stored in panels of four columns, each row by row,
/// and the last panel is padded with zeros.
/// </summary>
internal static class ColumnProducts<T>
    where T : struct, ILanes<T>
{
    private const int Width = FourColumns.Width;

    /// <summary>Adds a panel times its coefficients, of which there may be fewer than four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddProduct(ReadOnlySpan<FourColumns> panel, ReadOnlySpan<T> coefficients, Span<T> sums)
    {
        T b0 = coefficients[0];
        T b1 = coefficients.Length > 1 ? coefficients[1] : 0.0;
        T b2 = coefficients.Length > 2 ? coefficients[2] : 0.0;
        T b3 = coefficients.Length > 3 ? coefficients[3] : 0.0;
        sums = sums[..panel.Length];
        for (int i = 0; i < panel.Length; i++)
        {
            ref readonly FourColumns x = ref panel[i];
            T firstHalf = T.MultiplyAdd(x[1], b1, T.MultiplyAdd(x[0], b0, sums[i]));
            sums[i] = T.MultiplyAdd(x[3], b3, T.MultiplyAdd(x[2], b2, firstHalf));
        }
    }

    /// <summary>Writes one column of a panel times the weights, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Scale(ReadOnlySpan<FourColumns> panel, int column, ReadOnlySpan<T> weights, Span<T> product)
    {
        weights = weights[..panel.Length];
        product = product[..panel.Length];
        for (int i = 0; i < panel.Length; i++)
        {
            product[i] = weights[i] * panel[i][column & (Width - 1)];
        }
    }

    /// <summary>
    /// Adds the panel's transpose times u and times v to as many sums as there are, up to four each.
    /// Two vectors at a time share their loads and hide the latency of the additions.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddTransposed(
        ReadOnlySpan<FourColumns> panel, ReadOnlySpan<T> u, Span<T> uSums, ReadOnlySpan<T> v, Span<T> vSums)
    {
        u = u[..panel.Length];
        v = v[..panel.Length];
        T u0 = 0.0, u1 = 0.0, u2 = 0.0, u3 = 0.0;
        T v0 = 0.0, v1 = 0.0, v2 = 0.0, v3 = 0.0;
        for (int i = 0; i < panel.Length; i++)
        {
            ref readonly FourColumns x = ref panel[i];
            T x0 = x[0], x1 = x[1], x2 = x[2], x3 = x[3];
            T ui = u[i], vi = v[i];
            u0 = T.MultiplyAdd(ui, x0, u0);
            u1 = T.MultiplyAdd(ui, x1, u1);
            u2 = T.MultiplyAdd(ui, x2, u2);
            u3 = T.MultiplyAdd(ui, x3, u3);
            v0 = T.MultiplyAdd(vi, x0, v0);
            v1 = T.MultiplyAdd(vi, x1, v1);
            v2 = T.MultiplyAdd(vi, x2, v2);
            v3 = T.MultiplyAdd(vi, x3, v3);
        }

        AddIfPresent(uSums, 0, u0);
        AddIfPresent(uSums, 1, u1);
        AddIfPresent(uSums, 2, u2);
        AddIfPresent(uSums, 3, u3);
        AddIfPresent(vSums, 0, v0);
        AddIfPresent(vSums, 1, v1);
        AddIfPresent(vSums, 2, v2);
        AddIfPresent(vSums, 3, v3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddIfPresent(Span<T> sums, int column, T sum)
    {
        if (column < sums.Length)
        {
            sums[column] += sum;
        }
    }
}

/// <summary>One row of a panel of the design matrix.</summary>
[InlineArray(Width)]
internal struct FourColumns
{
    public const int Width = 4;

    private double first;
}
