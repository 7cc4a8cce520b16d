using System.Numerics;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>Finds which of a node's samples have the same covariates, group and subject. Rows are numbered as they first appear.</summary>
internal sealed class DistinctRows
{
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private readonly List<double[]> columns = [];
    private ulong[] hashes = [];
    private int[] table = [], rowOf = [], samplesOfRows = [];
    private int length;

    public int Count { get; private set; }

    /// <summary>The design's numeric columns: the covariates', then the exposure.</summary>
    public IReadOnlyList<double[]> Columns => columns;

    /// <summary>The row of each of the node's samples.</summary>
    public ReadOnlySpan<int> RowOf => rowOf.AsSpan(0, length);

    public void Find(ReadOnlySpan<int> samples, Design design)
    {
        columns.Clear();
        foreach (DesignTerm term in design.Terms)
        {
            columns.AddRange(term.Columns);
        }

        if (design.Exposure is { } exposure)
        {
            columns.Add(exposure);
        }

        (length, Count) = (samples.Length, 0);
        int bits = BitOperations.Log2((uint)length) + 2;
        Buffers.Grow(ref table, 1 << bits);
        Buffers.Grow(ref rowOf, length);
        Buffers.Grow(ref samplesOfRows, length);
        Hash(samples, design);

        // Open addressing; a slot holds its row plus one, and the table is never more than half full.
        Span<int> slots = table.AsSpan(0, 1 << bits);
        slots.Clear();
        for (int i = 0; i < length; i++)
        {
            int slot = (int)(hashes[i] >> (64 - bits));
            while (slots[slot] > 0 && !Alike(samples[i], samplesOfRows[slots[slot] - 1], design))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] == 0)
            {
                samplesOfRows[Count] = samples[i];
                slots[slot] = ++Count;
            }

            rowOf[i] = slots[slot] - 1;
        }
    }

    private void Hash(ReadOnlySpan<int> samples, Design design)
    {
        Buffers.Grow(ref hashes, samples.Length);
        Span<ulong> values = hashes.AsSpan(0, samples.Length);
        for (int i = 0; i < samples.Length; i++)
        {
            values[i] = (((ulong)(design.Subjects?[samples[i]] ?? 0) << 32) + (ulong)design.Groups[samples[i]]) * Mixer;
        }

        foreach (double[] column in columns)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                values[i] = (BitOperations.RotateLeft(values[i], 23) ^ BitConverter.DoubleToUInt64Bits(column[samples[i]])) * Mixer;
            }
        }
    }

    private bool Alike(int a, int b, Design design)
    {
        foreach (double[] column in columns)
        {
            if (column[a] != column[b])
            {
                return false;
            }
        }

        return design.Groups[a] == design.Groups[b] && design.Subjects?[a] == design.Subjects?[b];
    }
}
