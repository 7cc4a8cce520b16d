using Bgcr.Core.Numerics;

namespace Bgcr.Core.Graph;

/// <summary>The paper's autoregressive prior: logit Pr(S(A) = 1 | children) = alpha + tau [one or both differ] + kappa [both differ].</summary>
internal readonly record struct GraphPrior(double Alpha, double Tau, double Kappa)
{
    /// <summary>Solves PrJAP = 1 - (1 + e^alpha)^-nodes (the paper's Section 2.6).</summary>
    public static double AlphaFor(double prjap, int nodeCount)
    {
        // e^x - 1 = 2 e^(x/2) sinh(x/2), which stays accurate for the small x of a large tree.
        double x = -LogSpace.LogOnePlus(-prjap) / nodeCount;
        return (x / 2) + Math.Log(2 * Math.Sinh(x / 2));
    }

    /// <summary>ln(1 - PrJAP), which tau and kappa do not affect.</summary>
    public double LogNullProbability(int nodeCount) => nodeCount * LogSpace.LogLogistic(-Alpha);

    /// <summary>Pr(S(A) = state) given that none, one or both of its children differ.</summary>
    public (double None, double One, double Both) Transition(bool state)
    {
        double sign = state ? 1 : -1;
        return (LogSpace.Logistic(sign * Alpha), LogSpace.Logistic(sign * (Alpha + Tau)), LogSpace.Logistic(sign * (Alpha + Tau + Kappa)));
    }
}
