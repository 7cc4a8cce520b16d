using System.Runtime.InteropServices;
using Bgcr.Core.Fitting.Vectors;
using MathNet.Numerics;

namespace Bgcr.Core.Tests.Fitting.Vectors;

/// <summary>Every width is run on every machine; one that the hardware lacks is emulated.</summary>
public sealed class VectorFunctionTests
{
    private static readonly Dictionary<int, IFunctions> ByWidth = new()
    {
        [64] = new Functions<Lanes64>(),
        [128] = new Functions<Lanes128>(),
        [256] = new Functions<Lanes256>(),
        [512] = new Functions<Lanes512>(),
    };

    private interface IFunctions
    {
        double LogOnePlus(double x);

        double Exp(double x);

        (double LogGammaSum, double[] Digamma, double[] Trigamma) Gamma(double[] x, double[] counts);

        (double LogGamma, double Digamma, double Trigamma) Subtracted(double x, int times);
    }

    public static TheoryData<int> Widths => [.. ByWidth.Keys];

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_logarithm_is_good_to_the_last_places_even_near_zero(int width)
    {
        Assert.Equal(0, ByWidth[width].LogOnePlus(0));
        foreach (double x in Generate.LogSpaced(6001, -300, 299).Concat(Generate.LinearSpaced(2001, 0.001, 8)))
        {
            double expected = x < 1e-4 ? x - (x * x / 2) + (x * x * x / 3) - (x * x * x * x / 4) : Math.Log(1 + x) + ((x - (1 + x - 1)) / (1 + x));
            Assert.Equal(expected, ByWidth[width].LogOnePlus(x), 1e-15 * expected);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_exponential_is_good_to_the_last_places(int width)
    {
        foreach (double x in Generate.LinearSpaced(10_001, -700, 700))
        {
            Assert.Equal(Math.Exp(x), ByWidth[width].Exp(x), 1e-15 * Math.Exp(x));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_gamma_functions_match_MathNet_across_their_range(int width)
    {
        foreach (double count in new[] { 0, 1, 2, 7, 8, 100, 1e4, 3e9, 1e13 })
        {
            foreach (double x in Generate.LogSpaced(213, -100, 6).Concat(Generate.LinearSpaced(100, 0.1, 10)))
            {
                (double logGamma, double[] digamma, double[] trigamma) = ByWidth[width].Gamma([x], [count]);
                AssertClose(SpecialFunctions.GammaLn(x + count), logGamma, 5e-13);
                AssertClose(SpecialFunctions.DiGamma(x + count), digamma[0], 1e-12);
                Assert.Equal(ScalarBetaBinomial.Trigamma(x + count), trigamma[0], 1e-12 * trigamma[0]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_terms_that_samples_share_match_MathNet_across_their_range(int width)
    {
        foreach (double x in Generate.LogSpaced(213, -100, 6).Concat(Generate.LinearSpaced(100, 0.1, 10)))
        {
            (double logGamma, double digamma, double trigamma) = ByWidth[width].Subtracted(x, 3);
            AssertClose(SpecialFunctions.GammaLn(x), logGamma / -3, 5e-13);
            AssertClose(SpecialFunctions.DiGamma(x), digamma / -3, 1e-12);
            Assert.Equal(1, trigamma / -3 / ScalarBetaBinomial.Trigamma(x), 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Trigamma_is_the_slope_of_MathNets_digamma(int width)
    {
        foreach (double x in Generate.LogSpaced(121, -6, 6))
        {
            double slope = (SpecialFunctions.DiGamma(x * (1 + 1e-5)) - SpecialFunctions.DiGamma(x * (1 - 1e-5))) / (2e-5 * x);
            Assert.Equal(slope, ByWidth[width].Gamma([x], [0]).Trigamma[0], 1e-8 * slope);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_length_and_every_lane_is_right(int width)
    {
        Random random = new(width);
        foreach (int length in Enumerable.Range(1, 33).Append(GammaFunctions<Lanes64>.MaxLength))
        {
            double[] x = [.. Enumerable.Range(0, length).Select(_ => Math.Pow(10, (6 * random.NextDouble()) - 3))];
            double[] counts = [.. x.Select(_ => (double)random.Next(20))];
            (double logGamma, double[] digamma, double[] trigamma) = ByWidth[width].Gamma(x, counts);
            AssertClose(x.Select((value, i) => SpecialFunctions.GammaLn(value + counts[i])).Sum(), logGamma, 1e-12);
            for (int i = 0; i < length; i++)
            {
                AssertClose(SpecialFunctions.DiGamma(x[i] + counts[i]), digamma[i], 1e-12);
                AssertClose(ScalarBetaBinomial.Trigamma(x[i] + counts[i]), trigamma[i], 1e-12);
            }
        }
    }

    private static void AssertClose(double expected, double actual, double tolerance) => Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    private sealed class Functions<T> : IFunctions
        where T : struct, ILanes<T>
    {
        public double LogOnePlus(double x) => FirstLane(Elementary<T>.LogOnePlus(x));

        public double Exp(double x) => FirstLane(Elementary<T>.Exp(x));

        public (double LogGammaSum, double[] Digamma, double[] Trigamma) Gamma(double[] x, double[] counts)
        {
            CountColumn<T> column = new();
            column.Load(counts);

            // ln Γ(1) = 0, so padding with ones adds nothing to the sum.
            double[] padded = [.. x, .. Enumerable.Repeat(1.0, column.Counts.Length - x.Length)];
            double[] digamma = new double[padded.Length], trigamma = new double[padded.Length];
            LogSum<T> sum = new();
            GammaFunctions<T>.Evaluate(Lanes(padded), [.. padded.Select(_ => 1)], column, 0, Lanes(digamma), Lanes(trigamma), ref sum);
            return (sum.Total() + column.OffsetSum, digamma, trigamma);
        }

        public (double LogGamma, double Digamma, double Trigamma) Subtracted(double x, int times)
        {
            T[] digamma = [0.0], trigamma = [0.0];
            LogSum<T> sum = new();
            GammaFunctions<T>.Subtract([x], [times], digamma, trigamma, ref sum);
            return ((sum.Total() / T.Count) - (times * GammaFunctions<T>.EmptyOffset), FirstLane(digamma[0]), FirstLane(trigamma[0]));
        }

        private static Span<T> Lanes(Span<double> values) => MemoryMarshal.Cast<double, T>(values);

        private static double FirstLane(T value) => MemoryMarshal.Cast<T, double>(new Span<T>(ref value))[0];
    }
}
