using System.Runtime.CompilerServices;
using Bgcr.Core.Fitting.Vectors;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>The design matrix of a layout's rows, block by block and within a block column by column. Padding rows are zero.</summary>
internal sealed class NodeRows
{
    private readonly LaneBuffer matrix = new();
    private int[] groups = [], subjects = [], subjectNumbers = [];
    private int rowCount;

    public int NullColumns { get; private set; }

    public int ColumnCount { get; private set; }

    /// <summary>Subjects with no reads here are left out: their intercepts integrate to 1.</summary>
    public int SubjectCount { get; private set; }

    public ReadOnlySpan<int> Groups => groups.AsSpan(0, rowCount);

    public void Load(DistinctRows rows, SampleLayout layout, Design design)
    {
        ReadOnlySpan<int> samples = layout.Samples;
        (rowCount, NullColumns) = (samples.Length, design.NullColumnCount());
        ColumnCount = NullColumns + design.EffectCount();
        Buffers.Grow(ref groups, rowCount);
        Gather(design.Groups, samples, groups.AsSpan());
        NumberSubjects(samples, design.Subjects);
        matrix.Resize(layout.PaddedRowCount * ColumnCount);
        matrix.Values.Clear();
        foreach (RowBlock block in layout.Blocks)
        {
            Fill(block, samples.Slice(block.FirstRow, RealRows(block)), rows.Columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Matrix<T>(RowBlock block)
        where T : struct => matrix.Lanes<T>(block.FirstRow * ColumnCount, block.Rows * ColumnCount);

    public void AddSubjectIntercepts(RowBlock block, ReadOnlySpan<double> intercepts, Span<double> predictor)
    {
        ReadOnlySpan<int> owners = subjects.AsSpan(block.FirstRow, RealRows(block));
        for (int i = 0; i < owners.Length; i++)
        {
            predictor[i] += intercepts[owners[i]];
        }
    }

    /// <summary>Adds a block's share of the subjects' gradient and of the matrix's border and diagonal.</summary>
    public void AccumulateSubjects(RowBlock block, ReadOnlySpan<double> score, ReadOnlySpan<double> weight, NewtonSystem system)
    {
        ReadOnlySpan<double> x = Matrix<double>(block);
        ReadOnlySpan<int> owners = subjects.AsSpan(block.FirstRow, RealRows(block));
        Span<double> gradient = system.Gradient[system.Columns..], diagonal = system.SubjectDiagonal;
        for (int i = 0; i < owners.Length; i++)
        {
            gradient[owners[i]] += score[i];
            diagonal[owners[i]] += weight[i];
            Span<double> border = system.Border(owners[i]);
            for (int column = 0; column < border.Length; column++)
            {
                border[column] += weight[i] * x[(column * block.Rows) + i];
            }
        }
    }

    private static void Gather<T>(T[] source, ReadOnlySpan<int> samples, Span<T> destination)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            destination[i] = source[samples[i]];
        }
    }

    private int RealRows(RowBlock block) => Math.Min(block.Rows, rowCount - block.FirstRow);

    private void Fill(RowBlock block, ReadOnlySpan<int> samples, IReadOnlyList<double[]> columns)
    {
        Span<double> x = Matrix<double>(block);
        for (int column = 0; column < columns.Count; column++)
        {
            Gather(columns[column], samples, x[(block.Rows * (column + 1))..]);
        }

        for (int i = 0; i < samples.Length; i++)
        {
            x[i] = 1;
            if (groups[block.FirstRow + i] is > 0 and int group)
            {
                x[(block.Rows * (NullColumns + group - 1)) + i] = 1;
            }
        }
    }

    private void NumberSubjects(ReadOnlySpan<int> samples, int[]? owners)
    {
        SubjectCount = 0;
        if (owners is null)
        {
            return;
        }

        Buffers.Grow(ref subjects, samples.Length);
        Buffers.Grow(ref subjectNumbers, owners.Length);
        Array.Fill(subjectNumbers, -1);
        for (int i = 0; i < samples.Length; i++)
        {
            ref int number = ref subjectNumbers[owners[samples[i]]];
            number = number < 0 ? SubjectCount++ : number;
            subjects[i] = number;
        }
    }
}
