using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>
/// The beta-binomial log likelihood of a block of samples and its derivatives in the linear predictor (the paper's Supplement A).
/// With theta = logistic(eta), a = theta nu and b = (1 - theta) nu, a sample with t reads on the left and u on the right contributes
/// ln Γ(a + t) - ln Γ(a) + ln Γ(b + u) - ln Γ(b), and a term in nu alone.
/// </summary>
internal sealed class BetaBinomialTerms<T>
    where T : struct, ILanes<T>
{
    /// <summary>Samples in a block: its scratch space and its rows of the design stay in the first-level cache.</summary>
    public const int BlockLength = 192;

    /// <summary>Beyond this |eta| a sample's term is linear to within e^-100, and trigamma would overflow further out.</summary>
    private const double LinearFrom = 100;

    private readonly CountColumn<T> zeros = new();
    private readonly LaneBuffer scratch = new(8 * BlockLength);

    public BetaBinomialTerms() => zeros.Load(new double[BlockLength]);

    /// <summary>Returns the block's log likelihood, less the offsets and the term in nu alone.</summary>
    /// <param name="eta">The linear predictor.</param>
    /// <param name="nu">Each sample's precision.</param>
    /// <param name="left">The reads on the left.</param>
    /// <param name="right">The reads on the right.</param>
    /// <param name="start">The block's first sample.</param>
    /// <param name="score">Receives the first derivative.</param>
    /// <param name="weight">Receives minus the second derivative, which can be negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<T> eta, ReadOnlySpan<T> nu, CountColumn<T> left, CountColumn<T> right, int start, Span<T> score, Span<T> weight)
    {
        int length = eta.Length * T.Count;
        Span<T> a = Scratch(0, length), b = Scratch(1, length);
        double value = Split(eta, nu, left.Counts.Lanes<T>(start, length), right.Counts.Lanes<T>(start, length), a, b);
        value += LogRisingFactorial(a, left, start, Scratch(2, length), Scratch(3, length));
        value += LogRisingFactorial(b, right, start, Scratch(4, length), Scratch(5, length));
        ChainRule(length, score, weight);
        return value;
    }

    /// <summary>The sum of ln Γ(x + n) - ln Γ(x) less the offsets, and each term's first two derivatives in x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogRisingFactorial(ReadOnlySpan<T> x, CountColumn<T> counts, int start, Span<T> first, Span<T> second)
    {
        Span<T> digamma = Scratch(6, x.Length * T.Count), trigamma = Scratch(7, x.Length * T.Count);
        double value = GammaFunctions<T>.Evaluate(x, counts, start, first, second) - GammaFunctions<T>.Evaluate(x, zeros, 0, digamma, trigamma);
        for (int i = 0; i < x.Length; i++)
        {
            first[i] -= digamma[i];
            second[i] -= trigamma[i];
        }

        return value;
    }

    /// <summary>The sum of ln Γ(nu + n) less the offsets.</summary>
    public double LogGammaSum(ReadOnlySpan<T> nu, CountColumn<T> totals, int start) =>
        GammaFunctions<T>.Evaluate(nu, totals, start, Scratch(6, nu.Length * T.Count), Scratch(7, nu.Length * T.Count));

    /// <summary>Writes a and b, and returns what holding eta within its bounds took from the log likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Split(ReadOnlySpan<T> eta, ReadOnlySpan<T> nu, ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> a, Span<T> b)
    {
        T linearPart = 0.0;
        for (int i = 0; i < eta.Length; i++)
        {
            T bounded = T.Max(T.Min(eta[i], LinearFrom), -LinearFrom);
            T excess = eta[i] - bounded;
            linearPart += (T.Min(excess, 0.0) * T.Min(left[i], 1.0)) - (T.Max(excess, 0.0) * T.Min(right[i], 1.0));
            T odds = Elementary<T>.Exp(bounded);
            T rightPart = nu[i] / (odds + 1.0);
            a[i] = rightPart * odds;
            b[i] = rightPart;
        }

        return T.Sum(linearPart);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChainRule(int length, Span<T> score, Span<T> weight)
    {
        ReadOnlySpan<T> a = Scratch(0, length), b = Scratch(1, length);
        ReadOnlySpan<T> leftFirst = Scratch(2, length), leftSecond = Scratch(3, length), rightFirst = Scratch(4, length), rightSecond = Scratch(5, length);
        for (int i = 0; i < score.Length; i++)
        {
            // da/deta = -db/deta = nu theta (1 - theta), whose own derivative is itself times 1 - 2 theta.
            T inverseNu = 1.0 / (a[i] + b[i]);
            T rate = a[i] * b[i] * inverseNu;
            T slope = rate * (leftFirst[i] - rightFirst[i]);
            score[i] = slope;
            weight[i] = (slope * (a[i] - b[i]) * inverseNu) - (rate * rate * (leftSecond[i] + rightSecond[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<T> Scratch(int slot, int length) => scratch.Lanes<T>(slot * BlockLength, length);
}
