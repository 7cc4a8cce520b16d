using System.Runtime.Intrinsics;
using Bgcr.Core.Fitting.Vectors;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

/// <summary>
/// The log likelihood of one node's beta-binomial regression, with its gradient and information. The parameters are the first few
/// columns' coefficients (intercept, covariates, then the effects) followed by an intercept for each subject that has reads here.
/// </summary>
internal abstract class NodeLikelihood
{
    /// <summary>The intercept and the covariates' columns: the model under H0.</summary>
    public int NullColumns { get; protected set; }

    /// <summary>The further columns under H1: one per group but the reference, or the exposure.</summary>
    public int EffectColumns { get; protected set; }

    public int SubjectCount { get; protected set; }

    /// <summary>What <see cref="Evaluate"/> leaves out. It depends on the counts alone, so it cancels from a Bayes factor.</summary>
    public double Offset { get; protected set; }

    /// <summary>A bound on the rounding error of <see cref="Evaluate"/> at the current nu.</summary>
    public double Noise { get; protected set; }

    /// <summary>How many times the samples have been passed over, for benchmarks.</summary>
    public long Passes { get; protected set; }

    /// <summary>Creates one for the widest vectors of this machine.</summary>
    public static NodeLikelihood Create() =>
        Vector512.IsHardwareAccelerated ? new VectorLikelihood<Lanes512>()
        : Vector256.IsHardwareAccelerated ? new VectorLikelihood<Lanes256>()
        : Vector128.IsHardwareAccelerated ? new VectorLikelihood<Lanes128>()
        : new VectorLikelihood<Lanes64>();

    public abstract void Load(NodeCounts counts, Design design);

    /// <summary>Sets one nu for all samples, or one for each group.</summary>
    public abstract void SetNu(ReadOnlySpan<double> nu);

    /// <summary>Returns the log likelihood less <see cref="Offset"/>, and fills the system's gradient and matrix.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> parameters, NewtonSystem system);

    /// <summary>Fills the system again at the last point, with each row's curvature made positive.</summary>
    public abstract void RefillWithPositiveCurvature(NewtonSystem system);
}
