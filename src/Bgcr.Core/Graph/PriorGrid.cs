using Bgcr.Core.Numerics;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Graph;

/// <summary>One prior of the grid.</summary>
/// <param name="Size">Which prior on the effect's size.</param>
/// <param name="Prior">Alpha and tau.</param>
/// <param name="LogBayesFactor">Of "some node differs" under this prior, against "none does".</param>
internal sealed record GridPoint(int Size, GraphPrior Prior, double LogBayesFactor);

/// <summary>
/// The posterior of alpha, tau and the effects' size, given that some node differs. The prior is uniform: alpha from the paper's value
/// to -1, tau from 0 to 7 with alpha + tau at most 1.5, and each size alike. This is not in the paper.
/// </summary>
internal sealed class PriorGrid
{
    public const double HighestAlpha = -1, HighestTau = 7;

    /// <summary>A changed child then makes a node at most 82% likely to differ, too little for a low q-value without evidence of its own.</summary>
    public const double HighestSum = 1.5;

    private const int CellsPerSide = 12;
    private const int MostZooms = 3;

    /// <summary>Points this far below the best, in the log, hold a negligible part of the posterior.</summary>
    private const double Negligible = 9;

    private readonly BinaryTree tree;
    private readonly (GridPoint Point, double Weight)[] posterior;

    /// <param name="tree">The tree.</param>
    /// <param name="logBayesFactors">By size and node.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PriorGrid(BinaryTree tree, double[][] logBayesFactors, CancellationToken cancellation)
    {
        this.tree = tree;
        TreeGraph[] graphs = GraphsOf(logBayesFactors);
        Box box = Box.Whole(tree);
        List<GridPoint> points = Evaluate(graphs, box, cancellation);

        // With thousands of nodes the posterior is narrower than a cell, and an average over the grid would be a plugged-in maximum.
        for (int zoom = 0; zoom < MostZooms && box.Around(Leading(points)) is var smaller && smaller.Area < box.Area / 2; zoom++)
        {
            box = smaller;
            points = Evaluate(graphs, box, cancellation);
        }

        points = Leading(points);
        double logTotal = LogSpace.Sum([.. points.Select(point => point.LogBayesFactor)]);
        posterior = [.. points.Select(point => (point, Math.Exp(point.LogBayesFactor - logTotal)))];
    }

    /// <summary>The global Bayes factor averaged over all alphas and taus, roughly.</summary>
    public static double MeanLogBayesFactor(BinaryTree tree, TreeGraph graph, CancellationToken cancellation)
    {
        List<GridPoint> points = Evaluate([graph], Box.Whole(tree), cancellation);
        return LogSpace.Sum([.. points.Select(point => point.LogBayesFactor)]) - Math.Log(points.Count);
    }

    public double MeanOf(Func<GridPoint, double> value) => posterior.Sum(part => part.Weight * value(part.Point));

    /// <summary>By size and node, the probability of that size and of a difference at that node, given that some node differs.</summary>
    public double[][] Pmaps(double[][] logBayesFactors, CancellationToken cancellation)
    {
        TreeGraph[] graphs = GraphsOf(logBayesFactors);
        double[][] sums = Array.ConvertAll(logBayesFactors, size => new double[size.Length]);
        foreach ((GridPoint point, double weight) in posterior)
        {
            cancellation.ThrowIfCancellationRequested();
            double scale = weight / graphs[point.Size].Summarise(point.Prior).Pjap;
            double[] pmaps = graphs[point.Size].Pmaps(point.Prior);
            for (int node = 0; node < pmaps.Length; node++)
            {
                sums[point.Size][node] += scale * pmaps[node];
            }
        }

        return sums;
    }

    private static List<GridPoint> Leading(List<GridPoint> points)
    {
        double floor = points.Max(point => point.LogBayesFactor) - Negligible;
        return points.FindAll(point => point.LogBayesFactor >= floor);
    }

    private static List<GridPoint> Evaluate(TreeGraph[] graphs, Box box, CancellationToken cancellation)
    {
        List<GridPoint> points = [];
        for (int cell = 0; cell < CellsPerSide * CellsPerSide; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            GraphPrior prior = box.Centre(cell / CellsPerSide, cell % CellsPerSide);
            for (int size = 0; size < graphs.Length && prior.Alpha + prior.Tau <= HighestSum; size++)
            {
                points.Add(new GridPoint(size, prior, graphs[size].Summarise(prior).LogBayesFactor));
            }
        }

        return points;
    }

    private TreeGraph[] GraphsOf(double[][] logBayesFactors) => Array.ConvertAll(logBayesFactors, size => new TreeGraph(tree, size));

    private sealed record Box(double AlphaFrom, double AlphaTo, double TauFrom, double TauTo)
    {
        public double Area => AlphaStep * TauStep;

        private double AlphaStep => (AlphaTo - AlphaFrom) / CellsPerSide;

        private double TauStep => (TauTo - TauFrom) / CellsPerSide;

        public static Box Whole(BinaryTree tree) =>
            new(Math.Min(GraphPrior.AlphaFor(GraphModel.DefaultPrjap, tree.Nodes.Length), HighestAlpha), HighestAlpha, 0, HighestTau);

        public GraphPrior Centre(int row, int column) => new(AlphaFrom + ((row + 0.5) * AlphaStep), TauFrom + ((column + 0.5) * TauStep), Kappa: 0);

        /// <summary>The cells of these points, and one more on each side.</summary>
        public Box Around(List<GridPoint> points) => new(
            Math.Max(AlphaFrom, points.Min(point => point.Prior.Alpha) - (1.5 * AlphaStep)),
            Math.Min(AlphaTo, points.Max(point => point.Prior.Alpha) + (1.5 * AlphaStep)),
            Math.Max(TauFrom, points.Min(point => point.Prior.Tau) - (1.5 * TauStep)),
            Math.Min(TauTo, points.Max(point => point.Prior.Tau) + (1.5 * TauStep)));
    }
}
