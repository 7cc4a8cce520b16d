using System.Runtime.CompilerServices;
using Bgcr.Core.Fitting.Vectors;
using Bgcr.Core.Studies;
using MathNet.Numerics;

namespace Bgcr.Core.Fitting;

/// <summary>The likelihood for one vector width. It works through the samples in blocks and allocates nothing once loaded.</summary>
internal sealed class VectorLikelihood<T> : NodeLikelihood
    where T : struct, ILanes<T>
{
    private const int BlockLength = BetaBinomialTerms<T>.BlockLength;

    private readonly BetaBinomialTerms<T> terms = new();
    private readonly NodeRows rows = new(BlockLength);
    private readonly CountColumn<T> left = new(), right = new(), totals = new();
    private readonly LaneBuffer eta = new(BlockLength), nu = new(), score = new(), weight = new();
    private readonly double emptyOffset = T.Sum(GammaFunctions<T>.Offset(GammaFunctions<T>.Shift, Math.Log(GammaFunctions<T>.Shift))) / T.Count;
    private double nuTerm;

    public override void Load(NodeCounts counts, Design design)
    {
        int length = CountColumn<T>.Padded(counts.Length);
        rows.Load(counts.Samples, length, design);
        (NullColumns, EffectColumns, SubjectCount) = (rows.NullColumns, rows.ColumnCount - rows.NullColumns, rows.SubjectCount);
        nu.Resize(length);
        score.Resize(length);
        weight.Resize(length);

        Span<double> sums = score.Values[..counts.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = counts.Left[i] + counts.Right[i];
        }

        left.Load(counts.Left);
        right.Load(counts.Right);
        totals.Load(sums);
        Offset = left.OffsetSum + right.OffsetSum - totals.OffsetSum - (length * emptyOffset);
    }

    public override void SetNu(ReadOnlySpan<double> nu)
    {
        Span<double> values = this.nu.Values;
        values.Fill(nu[0]);
        double sum = values.Length * (SpecialFunctions.GammaLn(nu[0]) - emptyOffset);
        double largest = nu[0];
        for (int group = 1; group < nu.Length; group++)
        {
            int members = 0;
            for (int i = 0; i < rows.Groups.Length; i++)
            {
                if (rows.Groups[i] == group)
                {
                    values[i] = nu[group];
                    members++;
                }
            }

            sum += members * (SpecialFunctions.GammaLn(nu[group]) - SpecialFunctions.GammaLn(nu[0]));
            largest = Math.Max(largest, nu[group]);
        }

        for (int start = 0; start < values.Length; start += BlockLength)
        {
            sum -= terms.LogGammaSum(this.nu.Lanes<T>(start, Math.Min(BlockLength, values.Length - start)), totals, start);
        }

        nuTerm = sum;

        // Each sample adds terms of about nu ln nu, good to a few units in the last place.
        Noise = 1e-13 * (values.Length + 8) * (largest + 100);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Evaluate(ReadOnlySpan<double> parameters, NewtonSystem system)
    {
        Passes++;
        system.Clear();
        double value = nuTerm;
        for (int start = 0; start < nu.Length; start += BlockLength)
        {
            int length = Math.Min(BlockLength, nu.Length - start);
            Span<T> predictor = eta.Lanes<T>(0, length);
            ColumnProducts<T>.Multiply(rows.Block<T>(start, length), parameters[..system.Columns], predictor);
            if (SubjectCount > 0)
            {
                rows.AddSubjectIntercepts(start, parameters[system.Columns..], eta.Values[..length]);
            }

            value += terms.Evaluate(predictor, nu.Lanes<T>(start, length), left, right, start, score.Lanes<T>(start, length), weight.Lanes<T>(start, length));
            Accumulate(start, length, system);
        }

        return value;
    }

    public override void RefillWithPositiveCurvature(NewtonSystem system)
    {
        foreach (ref double value in weight.Values)
        {
            value = Math.Abs(value);
        }

        system.Clear();
        for (int start = 0; start < nu.Length; start += BlockLength)
        {
            Accumulate(start, Math.Min(BlockLength, nu.Length - start), system);
        }
    }

    /// <summary>Adds a block's X' score to the gradient and X' diag(weight) X to the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(int start, int length, NewtonSystem system)
    {
        ReadOnlySpan<T> block = rows.Block<T>(start, length);
        ReadOnlySpan<T> weights = weight.Lanes<T>(start, length);
        ColumnProducts<T>.AddTransposed(block, score.Lanes<T>(start, length), block, system.Gradient[..system.Columns]);
        for (int row = 0; row < system.Columns; row++)
        {
            ColumnProducts<T>.AddTransposed(block, weights, block[(row * weights.Length)..], system.Row(row));
        }

        if (SubjectCount > 0)
        {
            rows.AccumulateSubjects(start, score.Values.Slice(start, length), weight.Values.Slice(start, length), system);
        }
    }
}
