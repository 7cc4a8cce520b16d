using Bgcr.Core.Data;
using Bgcr.Core.Fitting;
using MathNet.Numerics;

namespace Bgcr.Core.Simulation;

/// <summary>
/// The paper's comparator DM: a chi-square test of two groups' mean compositions, with each group's overdispersion by the method of moments.
/// </summary>
internal sealed class DirichletMultinomialTest(int categories)
{
    private readonly Moments[] groups = [new(categories), new(categories)];

    /// <summary>On a whole table.</summary>
    public static DirichletMultinomialTest Of(CountTable table, int[] groups)
    {
        DirichletMultinomialTest test = new(table.FeatureIds.Length);
        long[] depths = table.SampleTotals();
        for (int sample = 0; sample < depths.Length; sample++)
        {
            test.groups[groups[sample]].AddSample(depths[sample]);
        }

        for (int feature = 0; feature < table.FeatureIds.Length; feature++)
        {
            for (int cell = table.FeatureStarts[feature]; cell < table.FeatureStarts[feature + 1]; cell++)
            {
                test.groups[groups[table.Samples[cell]]].AddCount(feature, table.Counts[cell], depths[table.Samples[cell]]);
            }
        }

        return test;
    }

    /// <summary>On the left and right reads of one node.</summary>
    public static DirichletMultinomialTest Of(NodeCounts node, int[] groups)
    {
        DirichletMultinomialTest test = new(2);
        for (int row = 0; row < node.Length; row++)
        {
            Moments group = test.groups[groups[node.Samples[row]]];
            double depth = node.Left[row] + node.Right[row];
            group.AddSample(depth);
            group.AddCount(0, node.Left[row], depth);
            group.AddCount(1, node.Right[row], depth);
        }

        return test;
    }

    public static double ChiSquareTail(int freedom, double statistic) =>
        statistic > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2) : 1;

    /// <summary>X; 0 where a group has fewer than two samples with reads, and so no estimate of its dispersion.</summary>
    public double Statistic()
    {
        if (groups.Any(group => group.Samples < 2))
        {
            return 0;
        }

        double[] weights = Array.ConvertAll(groups, group => 1 / group.VarianceFactor());
        double statistic = 0;
        for (int category = 0; category < categories; category++)
        {
            (double first, double second) = (groups[0].Share(category), groups[1].Share(category));
            double common = ((weights[0] * first) + (weights[1] * second)) / (weights[0] + weights[1]);
            statistic += common == 0 ? 0 : ((weights[0] * Math.Pow(first - common, 2)) + (weights[1] * Math.Pow(second - common, 2))) / common;
        }

        return statistic;
    }

    /// <summary>Categories with no reads in either group take no degree of freedom.</summary>
    public double PValue()
    {
        int seen = Enumerable.Range(0, categories).Count(category => groups.Any(group => group.Share(category) > 0));
        return seen < 2 ? 1 : ChiSquareTail(seen - 1, Statistic());
    }

    private sealed class Moments(int categories)
    {
        private readonly double[] totals = new double[categories];
        private double reads;
        private double squaredDepths;
        private double weightedSquares;

        public int Samples { get; private set; }

        public double Share(int category) => totals[category] / reads;

        public void AddSample(double depth)
        {
            Samples += depth > 0 ? 1 : 0;
            reads += depth;
            squaredDepths += depth * depth;
        }

        public void AddCount(int category, double count, double depth)
        {
            totals[category] += count;
            weightedSquares += count * count / depth;
        }

        /// <summary>C: the variance of a pooled share, over pi (1 - pi). An estimate of theta that is negative or undefined counts as 0.</summary>
        public double VarianceFactor()
        {
            double between = (weightedSquares - (totals.Sum(total => total * total) / reads)) / (Samples - 1);
            double within = (reads - weightedSquares) / (reads - Samples);
            double typicalDepth = (reads - (squaredDepths / reads)) / (Samples - 1);
            double theta = (between - within) / (between + ((typicalDepth - 1) * within));
            return (((theta > 0 ? theta : 0) * (squaredDepths - reads)) + reads) / (reads * reads);
        }
    }
}
