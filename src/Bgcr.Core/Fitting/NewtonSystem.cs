using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting;

/// <summary>
/// The gradient and minus the Hessian of a log posterior, and the Newton step that they give. With subjects the matrix is an arrow:
/// a dense corner A for the columns, a diagonal D for the subjects and a border B. The subjects are eliminated first, leaving
/// A - B' D^-1 B, so the cost is linear in their number. Math.NET's Cholesky would allocate at every step and throw where this returns false.
/// </summary>
internal sealed class NewtonSystem
{
    private double[] gradient = [], corner = [], border = [], diagonal = [], scratch = [];

    public int Columns { get; private set; }

    public int Subjects { get; private set; }

    public int Size => Columns + Subjects;

    public Span<double> Gradient => gradient.AsSpan(0, Size);

    public Span<double> SubjectDiagonal => diagonal.AsSpan(0, Subjects);

    /// <summary>A row of the corner up to its diagonal; after <see cref="TryFactor"/>, of the Cholesky factor.</summary>
    public Span<double> Row(int row) => corner.AsSpan(row * (row + 1) / 2, row + 1);

    public Span<double> Border(int subject) => border.AsSpan(subject * Columns, Columns);

    public void Resize(int columns, int subjects)
    {
        (Columns, Subjects) = (columns, subjects);
        Buffers.Grow(ref gradient, Size);
        Buffers.Grow(ref corner, columns * (columns + 1) / 2);
        Buffers.Grow(ref border, subjects * columns);
        Buffers.Grow(ref diagonal, subjects);
        Buffers.Grow(ref scratch, columns);
    }

    public void Clear()
    {
        Gradient.Clear();
        SubjectDiagonal.Clear();
        corner.AsSpan(0, Columns * (Columns + 1) / 2).Clear();
        border.AsSpan(0, Subjects * Columns).Clear();
    }

    /// <summary>Factors the matrix in place. False where it is not positive definite, which leaves it spoilt.</summary>
    public bool TryFactor()
    {
        for (int subject = 0; subject < Subjects; subject++)
        {
            if (!(diagonal[subject] > 0))
            {
                return false;
            }

            ReadOnlySpan<double> b = Border(subject);
            double inverse = 1 / diagonal[subject];
            for (int row = 0; row < b.Length; row++)
            {
                SubtractScaled(Row(row), b, b[row] * inverse);
            }
        }

        for (int row = 0; row < Columns; row++)
        {
            Span<double> entries = Row(row);
            SolveLower(entries[..row]);
            double pivot = entries[row] - Dot(entries[..row], entries);
            if (!(pivot > 0))
            {
                return false;
            }

            // The reciprocal is stored, since every later use divides by it.
            entries[row] = 1 / Math.Sqrt(pivot);
        }

        return true;
    }

    /// <summary>Writes the Newton step and returns the rise that it predicts.</summary>
    public double Solve(Span<double> step)
    {
        Span<double> columnStep = step[..Columns];
        Gradient[..Columns].CopyTo(columnStep);
        for (int subject = 0; subject < Subjects; subject++)
        {
            SubtractScaled(columnStep, Border(subject), gradient[Columns + subject] / diagonal[subject]);
        }

        SolveLower(columnStep);
        for (int row = Columns - 1; row >= 0; row--)
        {
            columnStep[row] *= Row(row)[row];
            SubtractScaled(columnStep[..row], Row(row), columnStep[row]);
        }

        for (int subject = 0; subject < Subjects; subject++)
        {
            step[Columns + subject] = (gradient[Columns + subject] - Dot(columnStep, Border(subject))) / diagonal[subject];
        }

        return Dot(Gradient, step) / 2;
    }

    /// <summary>The log determinant of the factored matrix.</summary>
    public double LogDeterminant()
    {
        // One logarithm serves many pivots; the product is emptied into the sum long before it could overflow.
        double sum = 0, product = 1;
        for (int i = 0; i < Size; i++)
        {
            product = i < Columns ? product / (Row(i)[i] * Row(i)[i]) : product * diagonal[i - Columns];
            (sum, product) = product is > 1e100 or < 1e-100 ? (sum + Math.Log(product), 1) : (sum, product);
        }

        return sum + Math.Log(product);
    }

    /// <summary>A diagonal entry of the factored matrix's inverse: one coefficient's variance.</summary>
    public double Variance(int column)
    {
        Span<double> unit = scratch.AsSpan(0, Columns);
        unit.Clear();
        unit[column] = 1;
        SolveLower(unit, column);
        return Dot(unit, unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractScaled(Span<double> target, ReadOnlySpan<double> source, double scale)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] -= scale * source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SolveLower(Span<double> values, int firstNonZero = 0)
    {
        for (int row = firstNonZero; row < values.Length; row++)
        {
            ReadOnlySpan<double> entries = Row(row);
            values[row] = (values[row] - Dot(values[..row], entries)) * entries[row];
        }
    }
}
