using Bgcr.Core.Specs;
using Bgcr.Core.Studies;
using MathNet.Numerics.RootFinding;

namespace Bgcr.Core.Graph;

/// <summary>The hyperparameters of the tree graph for one tree, as the paper's Section 2.6 chooses them.</summary>
/// <param name="Alpha">The log odds of a difference at a node whose children have none.</param>
/// <param name="Tau">Null to estimate it.</param>
/// <param name="TauMax">The end of the search for tau.</param>
/// <param name="Kappa">Null where it equals tau.</param>
internal sealed record GraphModel(double Alpha, double? Tau, double TauMax, double? Kappa)
{
    public const double DefaultPrjap = 0.5;

    /// <summary>Below this, a node's prior probability times a small Bayes factor can underflow.</summary>
    private const double LeastPrjap = 1e-250;

    private const double SmallTreeTauMax = 6;
    private const int SmallTreeFeatures = 150;
    private const double ExpectedSignalsAtTauMax = 2;

    /// <summary>At alpha + tau = 10 a difference is passed upwards with probability 0.99995, so a larger tau changes nothing.</summary>
    private const double SaturatedLogOdds = 10;

    /// <summary>Independent nodes: the paper's BCR.</summary>
    public GraphPrior Independent() => new(Alpha, 0, 0);

    public GraphPrior At(double tau) => new(Alpha, tau, Kappa ?? tau);

    public static GraphModel Of(AnalysisSpec spec, BinaryTree tree)
    {
        GraphModel model = new(AlphaOf(spec, tree), spec.Tau, SmallTreeTauMax, spec.KappaEqualsTau ? null : spec.Kappa);
        return model with { TauMax = spec.TauMax ?? model.DefaultTauMax(tree) };
    }

    public static double AlphaOf(AnalysisSpec spec, BinaryTree tree) =>
        spec.Alpha ?? (spec.Prjap < LeastPrjap
            ? throw new InputException($"`prjap` is too small to compute with. Give at least {Phrases.Number(LeastPrjap)}.", field: "prjap")
            : GraphPrior.AlphaFor(spec.Prjap ?? DefaultPrjap, tree.Nodes.Length));

    /// <summary>BGCR's answer, at the given tau or at the empirical Bayes estimate.</summary>
    public GlobalPosterior Infer(TreeGraph graph) => graph.Summarise(At(Tau ?? TauSearch.Maximise(tau => graph.Collect(At(tau)), TauMax)));

    private double DefaultTauMax(BinaryTree tree)
    {
        if (tree.Nodes.Length + 1 <= SmallTreeFeatures)
        {
            return SmallTreeTauMax;
        }

        TreeGraph noData = new(tree, new double[tree.Nodes.Length]);
        double Excess(double tau) => noData.Pmaps(At(tau)).Sum() - ExpectedSignalsAtTauMax;

        double saturated = Math.Clamp(SaturatedLogOdds - Alpha, SmallTreeTauMax, ModelLimits.LogOdds);
        return Excess(SmallTreeTauMax) >= 0 ? SmallTreeTauMax : Excess(saturated) <= 0 ? saturated : Brent.FindRoot(Excess, SmallTreeTauMax, saturated);
    }
}
