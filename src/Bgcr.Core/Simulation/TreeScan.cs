using Bgcr.Core.Numerics;
using Bgcr.Core.Studies;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Bgcr.Core.Simulation;

/// <summary>
/// The paper's comparators DTM-1 and DTM-3, from the nodes' Dirichlet-multinomial statistics. Their p-values take those as independent chi-squares.
/// </summary>
internal static class TreeScan
{
    private const int NullDraws = 20_000;

    /// <summary>The chance that the largest of so many independent chi-square(1) values reaches the statistic.</summary>
    public static double LargestPValue(double statistic, int nodes) =>
        DirichletMultinomialTest.ChiSquareTail(1, statistic) is < 1 and double tail ? -SpecialFunctions.Expm1(nodes * SpecialFunctions.Log1p(-tail)) : 1;

    /// <summary>The largest sum over a node, its parent and its grandparent. A tree too shallow for that gives its largest sum up to the root.</summary>
    public static double LargestTriplet(BinaryTree tree, double[] statistics)
    {
        double triplet = double.NegativeInfinity, shorter = statistics[0];
        for (int node = 1; node < statistics.Length; node++)
        {
            int parent = tree.Nodes[node].Parent, grandparent = tree.Nodes[parent].Parent;
            shorter = Math.Max(shorter, statistics[node] + statistics[parent]);
            triplet = grandparent < 0 ? triplet : Math.Max(triplet, statistics[node] + statistics[parent] + statistics[grandparent]);
        }

        return double.IsFinite(triplet) ? triplet : shorter;
    }

    /// <summary>Simulates the null of <see cref="LargestTriplet"/>, and returns the function from a statistic to its p-value.</summary>
    public static Func<double, double> TripletPValues(BinaryTree tree, int seed, CancellationToken cancellation)
    {
        SeededRandom random = new(seed, "triplet null");
        double[] draws = new double[NullDraws], statistics = new double[tree.Nodes.Length];
        for (int draw = 0; draw < draws.Length; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int node = 0; node < statistics.Length; node++)
            {
                double normal = Normal.Sample(random, 0, 1);
                statistics[node] = normal * normal;
            }

            draws[draw] = LargestTriplet(tree, statistics);
        }

        Array.Sort(draws);
        return statistic => (1.0 + draws.Length - Sorted.CountBelow(draws, statistic)) / (1 + draws.Length);
    }
}
