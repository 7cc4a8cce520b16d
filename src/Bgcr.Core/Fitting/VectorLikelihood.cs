using System.Runtime.CompilerServices;
using Bgcr.Core.Fitting.Vectors;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>The likelihood for one vector width. It works through the rows in blocks and allocates nothing once loaded.</summary>
internal sealed class VectorLikelihood<T> : NodeLikelihood
    where T : struct, ILanes<T>
{
    private const int BlockRows = SampleLayout.BlockRows;

    private readonly DistinctRows distinct = new();
    private readonly SampleLayout layout = new(T.Count);
    private readonly NodeRows rows = new();
    private readonly BetaBinomialTerms<T> terms;
    private readonly LaneBuffer eta = new(BlockRows), weighted = new(2 * BlockRows), nuOfRow = new(), score = new(), weight = new();
    private double nuTerm;

    public VectorLikelihood() => terms = new(layout);

    public override void Load(NodeCounts counts, Design design)
    {
        distinct.Find(counts.Samples, design);
        layout.Arrange(counts, distinct);
        rows.Load(distinct, layout, design);
        (NullColumns, EffectColumns, SubjectCount) = (rows.NullColumns, rows.ColumnCount - rows.NullColumns, rows.SubjectCount);
        nuOfRow.Resize(layout.PaddedRowCount);
        score.Resize(layout.PaddedRowCount);
        weight.Resize(layout.PaddedRowCount);
        Offset = terms.Load();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetNu(ReadOnlySpan<double> nu)
    {
        Span<double> values = nuOfRow.Values;
        ReadOnlySpan<int> groups = nu.Length > 1 ? rows.Groups : [];
        double largest = nu[0];
        values.Fill(nu[0]);
        for (int row = 0; row < groups.Length; row++)
        {
            values[row] = nu[groups[row]];
            largest = Math.Max(largest, values[row]);
        }

        LogSum<T> sum = new();
        foreach (RowBlock block in layout.Blocks)
        {
            terms.AddNuTerms(block, Part(nuOfRow, block), ref sum);
        }

        nuTerm = sum.Total();

        // Each sample adds terms of about nu ln nu, good to a few units in the last place.
        Noise = 1e-13 * (layout.Totals.Length + 8) * (largest + 100);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public override double Evaluate(ReadOnlySpan<double> parameters, NewtonSystem system)
    {
        Passes++;
        system.Clear();
        LogSum<T> sum = new();
        foreach (RowBlock block in layout.Blocks)
        {
            Span<T> predictor = eta.Lanes<T>(0, block.Rows);
            ColumnProducts<T>.Multiply(rows.Matrix<T>(block), parameters[..system.Columns], predictor);
            if (SubjectCount > 0)
            {
                rows.AddSubjectIntercepts(block, parameters[system.Columns..], eta.Values);
            }

            terms.Add(block, predictor, Part(nuOfRow, block), Part(score, block), Part(weight, block), ref sum);
            Accumulate(block, system);
        }

        return sum.Total() - nuTerm;
    }

    public override void RefillWithPositiveCurvature(NewtonSystem system)
    {
        foreach (ref double value in weight.Values)
        {
            value = Math.Abs(value);
        }

        system.Clear();
        foreach (RowBlock block in layout.Blocks)
        {
            Accumulate(block, system);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<T> Part(LaneBuffer byRow, RowBlock block) => byRow.Lanes<T>(block.FirstRow, block.Rows);

    /// <summary>Adds a block's X' score to the gradient and X' diag(weight) X to the matrix, two of their rows at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Accumulate(RowBlock block, NewtonSystem system)
    {
        ReadOnlySpan<T> x = rows.Matrix<T>(block), weights = Part(weight, block);
        Span<T> upper = weighted.Lanes<T>(0, block.Rows), lower = weighted.Lanes<T>(BlockRows, block.Rows);
        int last = system.Columns - 1;
        ColumnProducts<T>.Scale(x, last, weights, lower);
        ColumnProducts<T>.AddTransposed(x, Part(score, block), system.Gradient[..system.Columns], lower, system.Row(last));
        for (int row = last - 1; row >= 0; row -= 2)
        {
            ColumnProducts<T>.Scale(x, row, weights, upper);
            ColumnProducts<T>.Scale(x, Math.Max(row - 1, 0), weights, lower);
            ColumnProducts<T>.AddTransposed(x, upper, system.Row(row), lower, row > 0 ? system.Row(row - 1) : []);
        }

        if (SubjectCount > 0)
        {
            rows.AccumulateSubjects(block, score.Values[block.FirstRow..], weight.Values[block.FirstRow..], system);
        }
    }
}
