using System.Runtime.CompilerServices;
using Bgcr.Core.Fitting.Vectors;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>
/// The design's rows for the samples that have reads at a node, gathered block by block and within a block column by column.
/// Padding rows are zero.
/// </summary>
internal sealed class NodeRows(int blockLength)
{
    private readonly LaneBuffer matrix = new();
    private int[] groups = [];
    private int[] subjects = [];
    private int[] subjectNumbers = [];
    private int sampleCount;

    public int NullColumns { get; private set; }

    public int ColumnCount { get; private set; }

    /// <summary>Subjects with no reads here are left out: their intercepts integrate to 1.</summary>
    public int SubjectCount { get; private set; }

    public ReadOnlySpan<int> Groups => groups.AsSpan(0, sampleCount);

    public void Load(ReadOnlySpan<int> samples, int paddedLength, Design design)
    {
        sampleCount = samples.Length;
        NullColumns = design.NullColumnCount();
        ColumnCount = NullColumns + design.EffectCount();
        if (groups.Length < design.Groups.Length)
        {
            (groups, subjects, subjectNumbers) = (new int[design.Groups.Length], new int[design.Groups.Length], new int[design.Groups.Length]);
        }

        Gather(design.Groups, samples, groups.AsSpan());
        NumberSubjects(samples, design.Subjects);
        matrix.Resize(paddedLength * ColumnCount);
        matrix.Values.Clear();
        for (int start = 0; start < sampleCount; start += blockLength)
        {
            FillBlock(start, Math.Min(blockLength, paddedLength - start), samples[start..Math.Min(start + blockLength, sampleCount)], design);
        }
    }

    public ReadOnlySpan<T> Block<T>(int start, int length)
        where T : struct => matrix.Lanes<T>(start * ColumnCount, length * ColumnCount);

    public void AddSubjectIntercepts(int start, ReadOnlySpan<double> intercepts, Span<double> predictor)
    {
        ReadOnlySpan<int> owners = subjects.AsSpan(start, Math.Min(predictor.Length, sampleCount - start));
        for (int i = 0; i < owners.Length; i++)
        {
            predictor[i] += intercepts[owners[i]];
        }
    }

    /// <summary>Adds a block's share of the subjects' gradient and of the matrix's border and diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AccumulateSubjects(int start, ReadOnlySpan<double> score, ReadOnlySpan<double> weight, NewtonSystem system)
    {
        ReadOnlySpan<double> block = Block<double>(start, score.Length);
        ReadOnlySpan<int> owners = subjects.AsSpan(start, Math.Min(score.Length, sampleCount - start));
        Span<double> gradient = system.Gradient[system.Columns..], diagonal = system.SubjectDiagonal;
        for (int i = 0; i < owners.Length; i++)
        {
            gradient[owners[i]] += score[i];
            diagonal[owners[i]] += weight[i];
            Span<double> border = system.Border(owners[i]);
            for (int column = 0; column < border.Length; column++)
            {
                border[column] += weight[i] * block[(column * score.Length) + i];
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

    private void FillBlock(int start, int length, ReadOnlySpan<int> samples, Design design)
    {
        Span<double> block = matrix.Values.Slice(start * ColumnCount, length * ColumnCount);
        block[..samples.Length].Fill(1);
        int column = 1;
        foreach (DesignTerm term in design.Terms)
        {
            foreach (double[] values in term.Columns)
            {
                Gather(values, samples, block[(length * column++)..]);
            }
        }

        if (design.Exposure is { } exposure)
        {
            Gather(exposure, samples, block[(length * column)..]);
            return;
        }

        for (int i = 0; i < samples.Length; i++)
        {
            if (groups[start + i] > 0)
            {
                block[(length * (column + groups[start + i] - 1)) + i] = 1;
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

        Array.Fill(subjectNumbers, -1);
        for (int i = 0; i < samples.Length; i++)
        {
            ref int number = ref subjectNumbers[owners[samples[i]]];
            number = number < 0 ? SubjectCount++ : number;
            subjects[i] = number;
        }
    }
}
