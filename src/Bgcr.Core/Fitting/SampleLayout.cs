using Bgcr.Core.Fitting.Vectors;

namespace Bgcr.Core.Fitting;

/// <summary>A run of rows that a pass works through in the first-level cache.</summary>
/// <param name="FirstRow">The first row.</param>
/// <param name="Rows">The number of rows, padded to whole vectors.</param>
/// <param name="FirstSample">The place of its first sample in the layout.</param>
internal readonly record struct RowBlock(int FirstRow, int Rows, int FirstSample);

/// <summary>
/// Stacks a node's samples so that those with the same row of the design lie in the same lane: a vector of rows is followed by one vector of
/// counts for each level of its stack. A row with many samples becomes several, and rows are sorted by height so that the stacks are nearly
/// level. The gaps are samples with no reads, whose terms cancel.
/// </summary>
internal sealed class SampleLayout(int lanes)
{
    public const int BlockRows = 192;

    /// <summary>The most samples of a row, per lane of a vector; a block then has at most <see cref="GammaFunctions{T}.MaxLength"/> vectors of counts.</summary>
    private const int HeightPerLane = 4;

    /// <summary>Stacks are kept low enough to fill this many vectors of rows, so that little of a small node is gaps.</summary>
    private const int LeastVectors = 3;

    private readonly int[] nextOfHeight = new int[(HeightPerLane * lanes) + 1];
    private RowBlock[] blocks = [];
    private Pile[] piles = [];
    private double[] left = [], right = [], totals = [];
    private int[] heights = [], starts = [], samplesOfRows = [];
    private int rowCount;
    private int length;

    public ReadOnlySpan<RowBlock> Blocks => blocks.AsSpan(0, (rowCount + BlockRows - 1) / BlockRows);

    public int PaddedRowCount => (rowCount + lanes - 1) / lanes * lanes;

    /// <summary>For each row, a sample of the study that has it.</summary>
    public ReadOnlySpan<int> Samples => samplesOfRows.AsSpan(0, rowCount);

    public ReadOnlySpan<double> Left => left.AsSpan(0, length);

    public ReadOnlySpan<double> Right => right.AsSpan(0, length);

    public ReadOnlySpan<double> Totals => totals.AsSpan(0, length);

    /// <summary>For each row, its samples that have reads on the left.</summary>
    public LaneBuffer WithLeftReads { get; } = new();

    /// <summary>For each row, its samples that have reads on the right.</summary>
    public LaneBuffer WithRightReads { get; } = new();

    /// <summary>The height of the stack on each vector of a block's rows.</summary>
    public ReadOnlySpan<int> Heights(RowBlock block) => heights.AsSpan(block.FirstRow / lanes, block.Rows / lanes);

    public void Arrange(NodeCounts counts, DistinctRows distinct)
    {
        int tallest = Math.Clamp(counts.Length / (LeastVectors * lanes), 1, HeightPerLane * lanes);
        NumberRows(distinct, tallest);
        MakeBlocks();
        Span<double> withLeft = Zeroed(WithLeftReads), withRight = Zeroed(WithRightReads);
        ReadOnlySpan<double> leftReads = counts.Left, rightReads = counts.Right;
        ReadOnlySpan<int> samples = counts.Samples, pileOf = distinct.RowOf;
        for (int i = 0; i < samples.Length; i++)
        {
            (int row, int level) = piles[pileOf[i]].PlaceNext(tallest);
            int place = starts[row / lanes] + (level * lanes) + (row % lanes);
            (left[place], right[place], totals[place], samplesOfRows[row]) = (leftReads[i], rightReads[i], leftReads[i] + rightReads[i], samples[i]);
            withLeft[row] += leftReads[i] > 0 ? 1 : 0;
            withRight[row] += rightReads[i] > 0 ? 1 : 0;
        }
    }

    /// <summary>Cuts each pile into full rows and a remainder, and numbers them from the tallest down by a counting sort.</summary>
    private void NumberRows(DistinctRows distinct, int tallest)
    {
        Zero(ref piles, distinct.Count);
        foreach (int pile in distinct.RowOf)
        {
            piles[pile].Size++;
        }

        Array.Clear(nextOfHeight);
        foreach (Pile pile in piles.AsSpan(0, distinct.Count))
        {
            nextOfHeight[tallest] += pile.Size / tallest;
            nextOfHeight[pile.Size % tallest]++;
        }

        Buffers.Grow(ref heights, distinct.RowOf.Length);
        rowCount = 0;
        for (int height = tallest, vector = 0; height > 0; height--)
        {
            (nextOfHeight[height], rowCount) = (rowCount, rowCount + nextOfHeight[height]);
            for (; vector * lanes < rowCount; vector++)
            {
                heights[vector] = height;
            }
        }

        foreach (ref Pile pile in piles.AsSpan(0, distinct.Count))
        {
            (pile.FirstFullRow, pile.RemainderRow) = (nextOfHeight[tallest], nextOfHeight[pile.Size % tallest]++);
            nextOfHeight[tallest] += pile.Size / tallest;
        }
    }

    private void MakeBlocks()
    {
        Buffers.Grow(ref starts, rowCount);
        Buffers.Grow(ref samplesOfRows, rowCount);
        Buffers.Grow(ref blocks, (rowCount / BlockRows) + 1);
        length = 0;
        for (int row = 0; row < rowCount; row += lanes)
        {
            if (row % BlockRows == 0)
            {
                blocks[row / BlockRows] = new RowBlock(row, Math.Min(BlockRows, PaddedRowCount - row), length);
            }

            starts[row / lanes] = length;
            length += heights[row / lanes] * lanes;
        }

        Zero(ref left, length);
        Zero(ref right, length);
        Zero(ref totals, length);
    }

    private static void Zero<T>(ref T[] array, int length)
    {
        Buffers.Grow(ref array, length);
        Array.Clear(array, 0, length);
    }

    private Span<double> Zeroed(LaneBuffer byRow)
    {
        byRow.Resize(PaddedRowCount);
        byRow.Values.Clear();
        return byRow.Values;
    }

    /// <summary>The samples that share a row of the design, and the rows of the layout that they fill.</summary>
    private record struct Pile(int Size, int Placed, int FirstFullRow, int RemainderRow)
    {
        public (int Row, int Level) PlaceNext(int tallest)
        {
            (int filled, int level) = Math.DivRem(Placed++, tallest);
            return ((filled + 1) * tallest <= Size ? FirstFullRow + filled : RemainderRow, level);
        }
    }
}
