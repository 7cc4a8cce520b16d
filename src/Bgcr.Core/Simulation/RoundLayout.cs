using Bgcr.Core.Specs;

namespace Bgcr.Core.Simulation;

/// <summary>Where each number of a round is. Case 0 is the null, and the increases follow.</summary>
internal sealed class RoundLayout(SimulationSpec settings)
{
    /// <summary>The two groups' sizes start here.</summary>
    public const int GroupSizes = 0;

    /// <summary>The number of node fits that did not converge.</summary>
    public const int Unconverged = 2;

    private const int HeadWidth = 3;
    private const int MethodWidth = 3;
    private const int SubsetWidth = 2;

    /// <summary>Each case's increase in percent.</summary>
    public double[] Cases { get; } = [0, .. settings.Increases];

    /// <summary>The subsets of scenario C's two covariates; the bits of a subset's number say which are in.</summary>
    public int SubsetCount => settings.Scenario == SimulationScenario.C ? 4 : 0;

    public int Width => Method(Cases.Length, 0);

    public static string[] Members(int subset) => [.. SimulatedRound.CovariateNames.Where((_, term) => ((subset >> term) & 1) == 1)];

    /// <summary>The start of a method's score, its PJAP or p-value, and its tau.</summary>
    public int Method(int caseIndex, int method) =>
        HeadWidth + (caseIndex * ((settings.Methods.Count * MethodWidth) + (SubsetCount * SubsetWidth))) + (method * MethodWidth);

    /// <summary>The start of a subset's posterior probability and its PJAP.</summary>
    public int Subset(int caseIndex, int subset) => Method(caseIndex, settings.Methods.Count) + (subset * SubsetWidth);
}
