using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>
/// The beta-binomial log likelihood and its derivatives in the linear predictor (the paper's Supplement A), a block of rows at a time.
/// With theta = logistic(eta), a = theta nu and b = (1 - theta) nu, a sample with t reads on the left and u on the right contributes
/// ln Γ(a + t) - ln Γ(a) + ln Γ(b + u) - ln Γ(b) - ln Γ(nu + t + u) + ln Γ(nu). Samples that share a row share the terms without counts.
/// </summary>
internal sealed class BetaBinomialTerms<T>(SampleLayout layout)
    where T : struct, ILanes<T>
{
    private const int BlockLength = SampleLayout.BlockRows;

    /// <summary>Beyond this |eta| a sample's term is linear to within e^-100, and trigamma would overflow further out.</summary>
    private const double LinearFrom = 100;

    private readonly CountColumn<T> left = new(), right = new(), totals = new();
    private readonly LaneBuffer scratch = new(((int)Slot.BSecond + 1) * BlockLength);

    private enum Slot
    {
        A,
        AFirst,
        ASecond,
        B,
        BFirst,
        BSecond,
    }

    /// <summary>Takes the layout's counts, and returns the part of the log likelihood that depends on them alone.</summary>
    public double Load()
    {
        left.Load(layout.Left);
        right.Load(layout.Right);
        totals.Load(layout.Totals);
        return left.OffsetSum + right.OffsetSum - totals.OffsetSum - (layout.Totals.Length * GammaFunctions<T>.EmptyOffset);
    }

    /// <summary>Adds a block's ln Γ(nu + t + u) - ln Γ(nu), less the offsets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void AddNuTerms(RowBlock block, ReadOnlySpan<T> nu, ref LogSum<T> sum)
    {
        nu.CopyTo(Lanes(Slot.A, block.Rows));
        LogRisingFactorial(block, Slot.A, totals, ref sum);
    }

    /// <summary>Adds a block's other terms, less the offsets.</summary>
    /// <param name="block">The rows.</param>
    /// <param name="eta">Each row's linear predictor.</param>
    /// <param name="nu">Each row's precision.</param>
    /// <param name="score">Receives the first derivative.</param>
    /// <param name="weight">Receives minus the second derivative, which can be negative.</param>
    /// <param name="sum">The running log likelihood.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Add(RowBlock block, ReadOnlySpan<T> eta, ReadOnlySpan<T> nu, Span<T> score, Span<T> weight, ref LogSum<T> sum)
    {
        Split(block, eta, nu, ref sum);
        LogRisingFactorial(block, Slot.A, left, ref sum);
        LogRisingFactorial(block, Slot.B, right, ref sum);
        ChainRule(block.Rows, score, weight);
    }

    /// <summary>Adds ln Γ(x + n) - ln Γ(x) for the x in a slot, and leaves each row's first two derivatives in x in the next two slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void LogRisingFactorial(RowBlock block, Slot slot, CountColumn<T> counts, ref LogSum<T> sum)
    {
        Span<T> x = Lanes(slot, block.Rows), first = Lanes(slot + 1, block.Rows), second = Lanes(slot + 2, block.Rows);
        GammaFunctions<T>.Evaluate(x, layout.Heights(block), counts, block.FirstSample, first, second, ref sum);
        GammaFunctions<T>.Subtract(x, layout.Heights(block), first, second, ref sum);
    }

    /// <summary>Writes a and b, and adds back what holding eta within its bounds takes from the log likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Split(RowBlock block, ReadOnlySpan<T> eta, ReadOnlySpan<T> nu, ref LogSum<T> sum)
    {
        Span<T> a = Lanes(Slot.A, block.Rows), b = Lanes(Slot.B, block.Rows);
        ReadOnlySpan<T> withLeft = layout.WithLeftReads.Lanes<T>(block.FirstRow, block.Rows);
        ReadOnlySpan<T> withRight = layout.WithRightReads.Lanes<T>(block.FirstRow, block.Rows);
        T linearPart = 0.0;
        for (int i = 0; i < eta.Length; i++)
        {
            T bounded = T.Max(T.Min(eta[i], LinearFrom), -LinearFrom);
            T excess = eta[i] - bounded;
            linearPart += (T.Min(excess, 0.0) * withLeft[i]) - (T.Max(excess, 0.0) * withRight[i]);
            T odds = Elementary<T>.Exp(bounded);
            T rightPart = nu[i] / (odds + 1.0);
            a[i] = rightPart * odds;
            b[i] = rightPart;
        }

        sum.Add(linearPart);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ChainRule(int length, Span<T> score, Span<T> weight)
    {
        ReadOnlySpan<T> a = Lanes(Slot.A, length), aFirst = Lanes(Slot.AFirst, length), aSecond = Lanes(Slot.ASecond, length);
        ReadOnlySpan<T> b = Lanes(Slot.B, length), bFirst = Lanes(Slot.BFirst, length), bSecond = Lanes(Slot.BSecond, length);
        for (int i = 0; i < score.Length; i++)
        {
            // da/deta = -db/deta = nu theta (1 - theta), whose own derivative is itself times 1 - 2 theta.
            T inverseNu = 1.0 / (a[i] + b[i]);
            T rate = a[i] * b[i] * inverseNu;
            T slope = rate * (aFirst[i] - bFirst[i]);
            score[i] = slope;
            weight[i] = (slope * (a[i] - b[i]) * inverseNu) - (rate * rate * (aSecond[i] + bSecond[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<T> Lanes(Slot slot, int length) => scratch.Lanes<T>((int)slot * BlockLength, length);
}
