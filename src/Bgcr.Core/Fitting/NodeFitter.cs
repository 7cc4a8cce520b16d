using Bgcr.Core.Fitting.Integration;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>
/// The marginal likelihoods M0 and M1 of a node (the paper's Section 2.2): the coefficients by Laplace's method, then each scale by quadrature.
/// An instance is one thread's scratch space. A fit never depends on what was fitted before it.
/// </summary>
internal sealed class NodeFitter
{
    /// <summary>
    /// Where a group's reads all fall on one side, the information about its effect tends to 0 and the g-prior to an improper one.
    /// Its sd therefore stops at 100, far beyond any real log odds ratio.
    /// </summary>
    private const double LeastLocalPrecision = 1e-4;

    private const int MaxPriorUpdates = 200;

    private readonly NodeModel model;
    private readonly NodeLikelihood likelihood;
    private readonly CoefficientPrior prior;
    private readonly ModeFinder finder;
    private readonly ScalePrior nuPrior;
    private readonly ScalePrior subjectPrior = ScalePrior.LogUniform(NodeModel.SubjectSdMin, NodeModel.SubjectSdMax);
    private double[] nu = [];
    private int studySampleCount;
    private int effects;
    private CancellationToken cancellation;

    public NodeFitter(NodeModel model, NodeLikelihood? likelihood = null)
    {
        this.model = model;
        this.likelihood = likelihood ?? NodeLikelihood.Create();
        prior = new CoefficientPrior(model);
        finder = new ModeFinder(this.likelihood, prior);
        nuPrior = ScalePrior.OfNu(model);
    }

    /// <summary>The counts of the node that was loaded last.</summary>
    public NodeCounts Counts { get; } = new();

    /// <summary>Fits both hypotheses to a packed node.</summary>
    /// <param name="node">The packed <see cref="NodeCounts"/>.</param>
    /// <param name="design">The whole study's design.</param>
    /// <param name="withEffects">Also summarises the effects' posterior.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public NodeFit Fit(ReadOnlySpan<byte> node, Design design, bool withEffects = true, CancellationToken cancellation = default)
    {
        Load(node, design);
        Evidence h0 = Integrate(alternative: false, cancellation), h1 = Integrate(alternative: true, cancellation);
        EffectPosterior[] posteriors = new EffectPosterior[withEffects ? effects : 0];
        for (int effect = 0; effect < posteriors.Length; effect++)
        {
            posteriors[effect] = EffectPosterior.Of(h1.Components, effect);
        }

        return new NodeFit(h0.LogValue + likelihood.Offset, h1.LogValue - h0.LogValue, h0.Converged && h1.Converged, posteriors);
    }

    /// <summary>Fits H1 under a normal prior of each sd in turn, against one fit of H0.</summary>
    public NodeFit[] FitUnder(
        ReadOnlySpan<byte> node, Design design, ReadOnlySpan<double> gammaSds, CancellationToken cancellation = default)
    {
        Load(node, design);
        Evidence h0 = Integrate(alternative: false, cancellation);
        NodeFit[] fits = new NodeFit[gammaSds.Length];
        for (int i = 0; i < fits.Length; i++)
        {
            NodeFitter other = new(model with { GammaSd = gammaSds[i], GammaPrior = GammaPrior.Normal }, likelihood);
            other.Load(node, design);
            Evidence h1 = other.Integrate(alternative: true, cancellation);
            EffectPosterior[] posteriors = [.. Enumerable.Range(0, other.effects).Select(effect => EffectPosterior.Of(h1.Components, effect))];
            fits[i] = new NodeFit(h0.LogValue + likelihood.Offset, h1.LogValue - h0.LogValue, h0.Converged && h1.Converged, posteriors);
        }

        return fits;
    }

    public void Load(ReadOnlySpan<byte> node, Design design)
    {
        Counts.Unpack(node);
        likelihood.Load(Counts, design);
        nu = new double[model.GroupDispersion ? design.GroupCount : 1];
        studySampleCount = design.Groups.Length;
    }

    /// <summary>The loaded node's evidence under one hypothesis, less a constant that depends on its counts alone.</summary>
    public Evidence Integrate(bool alternative, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        effects = alternative ? likelihood.EffectColumns : 0;
        prior.Reset(likelihood.NullColumns, effects);
        finder.Resize(likelihood.NullColumns + effects, likelihood.SubjectCount);
        return OverNu(0, new double[finder.System.Size], roughBelow: null);
    }

    /// <summary>Integrates over the nu of this group and of all later ones.</summary>
    private Evidence OverNu(int group, double[] start, double? roughBelow)
    {
        if (group < nu.Length)
        {
            return ScaleIntegral.Of(AtNu, nuPrior, start, rough: roughBelow is not null);
        }

        likelihood.SetNu(nu);
        return likelihood.SubjectCount > 0 ? ScaleIntegral.Of(AtSubjectSd, subjectPrior, start, rough: roughBelow is not null) : Laplace(start, roughBelow);

        Evidence AtNu(double logNu, double[] start, double? roughBelow)
        {
            nu[group] = Math.Exp(logNu);
            return OverNu(group + 1, start, roughBelow);
        }
    }

    private Evidence AtSubjectSd(double logSd, double[] start, double? roughBelow)
    {
        prior.SubjectPrecision = Math.Exp(-2 * logSd);
        return Laplace(start, roughBelow);
    }

    private Evidence Laplace(double[] mode, double? roughBelow)
    {
        cancellation.ThrowIfCancellationRequested();
        (double logEvidence, bool converged) =
            effects > 0 && model.GammaPrior == GammaPrior.LocalInformation ? FindWithLocalPrior(mode) : finder.Find(mode, roughBelow);
        if (effects == 0 || roughBelow is not null)
        {
            return new Evidence(logEvidence, mode, converged, []);
        }

        double[] variances = new double[effects];
        for (int effect = 0; effect < effects; effect++)
        {
            variances[effect] = finder.System.Variance(likelihood.NullColumns + effect);
        }

        return new Evidence(logEvidence, mode, converged, [new EffectComponent(1, mode.AsSpan(likelihood.NullColumns, effects).ToArray(), variances)]);
    }

    /// <summary>The g-prior's precision is the information at the mode over g = n, and the mode depends on the prior: iterates to the fixed point.</summary>
    private (double LogEvidence, bool Converged) FindWithLocalPrior(double[] mode)
    {
        prior.Uncouple();
        for (int update = 0; ; update++)
        {
            (double logEvidence, bool converged) = finder.Find(mode, roughBelow: null);
            double change = 0;
            for (int effect = 0; effect < effects; effect++)
            {
                double precision = Math.Max(finder.Information[likelihood.NullColumns + effect] / studySampleCount, LeastLocalPrecision);
                change = Math.Max(change, Math.Abs(Math.Log(precision / prior.EffectPrecisions[effect])));
                prior.EffectPrecisions[effect] = precision;
            }

            if (change < 1e-4 || update == MaxPriorUpdates)
            {
                return (logEvidence, converged && update < MaxPriorUpdates);
            }
        }
    }
}
