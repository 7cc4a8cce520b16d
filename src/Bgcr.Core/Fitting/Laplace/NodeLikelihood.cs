using System.Runtime.CompilerServices;
using Bgcr.Core.Fitting.Likelihood;
using Bgcr.Core.Fitting.Vectors;

namespace Bgcr.Core.Fitting.Laplace;

/// <summary>
/// The log likelihood of one node's regression, with its gradient and information, at one set of parameters and precisions in each lane.
/// All lanes meet the same sample at the same time, so each count takes the cheapest formula that suits it.
/// </summary>
internal sealed class NodeLikelihood<T>(NodeRows node)
    where T : struct, ILanes<T>
{
    private const int BlockRows = NodeRows.BlockSamples;
    private const int PanelWidth = FourColumns.Width;

    private readonly BetaBinomialTerms<T> terms = new(node);
    private readonly LaneArray<T> eta = new(BlockRows), upper = new(BlockRows), lower = new(BlockRows);
    private readonly LaneArray<T> scores = new(), weights = new();

    /// <summary>The part of minus the log likelihood that does not depend on the parameters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T NuTerm(ReadOnlySpan<T> nu) => terms.NuTerm(nu);

    /// <summary>Fills the system, and returns the log likelihood plus <see cref="NuTerm"/>, less the node's offset.</summary>
    /// <param name="parameters">The subjects' intercepts, then the coefficients of the system's columns.</param>
    /// <param name="nu">Each group's precision.</param>
    /// <param name="system">Receives the gradient and the information.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public T Evaluate(ReadOnlySpan<T> parameters, ReadOnlySpan<T> nu, NewtonSystem<T> system)
    {
        scores.Resize(node.RowCount);
        weights.Resize(node.RowCount);
        system.Clear();
        LogSum<T> sum = new();
        for (int block = 0; block < node.BlockCount; block++)
        {
            terms.Add(block, Predict(block, parameters), nu, Part(scores, block), Part(weights, block), ref sum);
            Accumulate(block, system);
        }

        return sum.Totals();
    }

    /// <summary>Fills the system again at the last point, with each row's curvature made positive in the lanes whose sign is -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void RefillWithPositiveCurvature(T sign, NewtonSystem<T> system)
    {
        foreach (ref T weight in weights.Vectors)
        {
            weight = T.Max(weight, weight * sign);
        }

        system.Clear();
        for (int block = 0; block < node.BlockCount; block++)
        {
            Accumulate(block, system);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<T> Part(LaneArray<T> byRow, int block) => byRow.Vectors[node.FirstRow(block)..node.FirstRow(block + 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Span<T> Predict(int block, ReadOnlySpan<T> parameters)
    {
        ReadOnlySpan<Row> rows = node.Rows(block);
        Span<T> predictor = eta.Vectors[..rows.Length];
        if (node.SubjectCount == 0)
        {
            predictor.Clear();
        }
        else
        {
            for (int i = 0; i < rows.Length; i++)
            {
                predictor[i] = parameters[rows[i].Subject];
            }
        }

        ReadOnlySpan<T> coefficients = parameters[node.SubjectCount..];
        for (int column = 0; column < coefficients.Length; column += PanelWidth)
        {
            ColumnProducts<T>.AddProduct(node.Panel(block, column), coefficients[column..], predictor);
        }

        return predictor;
    }

    /// <summary>Adds a block's X' score to the gradient and X' diag(weight) X to the matrix, two of their rows at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Accumulate(int block, NewtonSystem<T> system)
    {
        ReadOnlySpan<T> score = Part(scores, block);
        int last = system.Columns - 1;
        AddTransposed(block, score, system.Gradient[system.Subjects..], Weigh(block, last, lower, system), system.Row(last));
        for (int row = last - 1; row > 0; row -= 2)
        {
            ReadOnlySpan<T> first = Weigh(block, row, upper, system);
            ReadOnlySpan<T> second = Weigh(block, row - 1, lower, system);
            AddTransposed(block, first, system.Row(row), second, system.Row(row - 1));
        }

        if (last % 2 == 1)
        {
            ReadOnlySpan<T> weighted = Weigh(block, 0, upper, system);
            AddTransposed(block, weighted, system.Row(0), weighted, []);
        }

        if (system.Subjects > 0)
        {
            AddBySubject(node.Rows(block), score, system.Gradient);
            AddBySubject(node.Rows(block), Part(weights, block), system.SubjectDiagonal);
        }
    }

    /// <summary>Returns a column times the weights, which is also its share of the subjects' border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ReadOnlySpan<T> Weigh(int block, int column, LaneArray<T> scratch, NewtonSystem<T> system)
    {
        Span<T> weighted = Part(weights, block);
        bool isIntercept = column == 0;
        if (!isIntercept)
        {
            ColumnProducts<T>.Scale(node.Panel(block, column), column, weighted, scratch.Vectors);
            weighted = scratch.Vectors;
        }

        if (system.Subjects > 0)
        {
            AddBySubject(node.Rows(block), weighted, system.Border(column));
        }

        return weighted;
    }

    /// <summary>Adds the first entries of X' u and of X' v, which has no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddTransposed(int block, ReadOnlySpan<T> u, Span<T> uSums, ReadOnlySpan<T> v, Span<T> vSums)
    {
        for (int column = 0; column < uSums.Length; column += PanelWidth)
        {
            Span<T> vRest = vSums[Math.Min(column, vSums.Length)..];
            ColumnProducts<T>.AddTransposed(node.Panel(block, column), u, uSums[column..], v, vRest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddBySubject(ReadOnlySpan<Row> rows, ReadOnlySpan<T> values, Span<T> sums)
    {
        values = values[..rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            sums[rows[i].Subject] += values[i];
        }
    }
}
