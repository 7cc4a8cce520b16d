namespace Bgcr.Core.Taxa;

/// <summary>What a z says of a feature's state. An unchanged feature's z has mean 0, and a changed one's 1.5, 3 or 4.5 either way.</summary>
internal static class ZLikelihood
{
    private const double Step = 1.5;

    /// <summary>Beyond this nothing is in doubt, and products along the tree stay finite.</summary>
    private const double LargestZ = 12;

    // Each mean's prior weight, times exp(-mean^2 / 2).
    private static readonly double Small = 0.45 * Math.Exp(-1.125), Medium = 0.35 * Math.Exp(-4.5), Large = 0.2 * Math.Exp(-10.125);

    /// <summary>Scaled so that its mean under <see cref="StateTree.Prior"/> is 1.</summary>
    public static States Of(double z)
    {
        double tilt = Tilt(z);
        States ratios = new(Ratio(1 / tilt), 1, Ratio(tilt));
        return 1 / (ratios * StateTree.Prior).Total * ratios;
    }

    /// <summary>The posterior mean of z's own mean, from a prior on the state.</summary>
    public static double Mean(double z, States prior)
    {
        States posterior = (prior * Of(z)).Normalised();
        return (posterior.Higher * MeanIfHigher(Tilt(z))) - (posterior.Lower * MeanIfHigher(Tilt(-z)));
    }

    private static double Tilt(double z) => Math.Exp(Step * Math.Clamp(z, -LargestZ, LargestZ));

    private static double Ratio(double tilt) => tilt * (Small + (tilt * (Medium + (tilt * Large))));

    private static double MeanIfHigher(double tilt) => Step * tilt * (Small + (tilt * ((2 * Medium) + (tilt * 3 * Large)))) / Ratio(tilt);
}
