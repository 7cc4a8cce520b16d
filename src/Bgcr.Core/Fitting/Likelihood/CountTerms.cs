using System.Runtime.CompilerServices;
using Bgcr.Core.Fitting.Vectors;

namespace Bgcr.Core.Fitting.Likelihood;

/// <summary>A term ln Γ(x + n) - ln Γ(x) that is a short product.</summary>
/// <param name="Place">The count's index within its block.</param>
/// <param name="Count">n.</param>
internal readonly record struct SmallCount(int Place, int Count);

/// <summary>A term ln Γ(x + n) - ln Γ(x) that takes Stirling's series.</summary>
/// <param name="Place">The count's index within its block.</param>
/// <param name="Count">n.</param>
/// <param name="Inverse">1 / n.</param>
/// <param name="Log">ln n.</param>
internal readonly record struct LargeCount(int Place, double Count, double Inverse, double Log);

/// <summary>
/// Sorts counts by the formula that they need, block by block. In real tables most counts at a node are zero, which costs nothing,
/// or a few reads, which cost a few multiplications.
/// </summary>
internal sealed class CountTerms
{
    /// <summary>Above this, Stirling's series is cheaper than the product.</summary>
    private const int LargestSmall = 16;

    private Bounds[] blocks = [];
    private SmallCount[] small = [];
    private LargeCount[] large = [];

    /// <summary>
    /// The part of the terms' sum that depends on the counts alone, and that <see cref="RisingFactorials{T}"/> leaves
    /// out.
    /// </summary>
    public double Offset { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<SmallCount> Ones(int block) => small.AsSpan(blocks[block].FirstOne..blocks[block].FirstSmall);

    /// <summary>The small counts from 2 up, in ascending order so that the processor can predict their loops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<SmallCount> Small(int block) => small.AsSpan(blocks[block].FirstSmall..blocks[block].SmallEnd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<LargeCount> Large(int block) => large.AsSpan(blocks[block].FirstLarge..blocks[block].LargeEnd);

    public void Load(ReadOnlySpan<double> counts, int blockLength)
    {
        Buffers.Grow(ref blocks, (counts.Length / blockLength) + 1);
        Buffers.Grow(ref small, counts.Length);
        Buffers.Grow(ref large, counts.Length);
        Offset = 0;
        Bounds previous = default;
        for (int first = 0; first < counts.Length; first += blockLength)
        {
            int length = Math.Min(blockLength, counts.Length - first);
            previous = LoadBlock(counts.Slice(first, length), previous);
            blocks[first / blockLength] = previous;
        }
    }

    private Bounds LoadBlock(ReadOnlySpan<double> counts, Bounds previous)
    {
        // A counting sort: first how many there are of each small count, then where the next of each goes.
        Span<int> next = stackalloc int[LargestSmall + 2];
        foreach (double count in counts)
        {
            next[count > LargestSmall ? LargestSmall + 1 : (int)count]++;
        }

        int smallEnd = previous.SmallEnd;
        for (int count = 1; count <= LargestSmall; count++)
        {
            int size = next[count];
            next[count] = smallEnd;
            smallEnd += size;
        }

        int largeEnd = previous.LargeEnd;
        for (int place = 0; place < counts.Length; place++)
        {
            double count = counts[place];
            if (count > LargestSmall)
            {
                double log = Math.Log(count);
                large[largeEnd++] = new LargeCount(place, count, 1 / count, log);
                Offset += StirlingOffset.Of(count, log) - StirlingOffset.OfShift;
            }
            else if (count > 0)
            {
                small[next[(int)count]++] = new SmallCount(place, (int)count);
            }
        }

        return new Bounds(previous.SmallEnd, next[1], smallEnd, previous.LargeEnd, largeEnd);
    }

    private readonly record struct Bounds(int FirstOne, int FirstSmall, int SmallEnd, int FirstLarge, int LargeEnd);
}
