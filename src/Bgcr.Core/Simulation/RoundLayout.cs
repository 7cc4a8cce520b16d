using Bgcr.Core.Specs;
using Bgcr.Core.Work;

namespace Bgcr.Core.Simulation;

/// <summary>What a round says whatever the case.</summary>
internal readonly record struct RoundHead(double FirstGroupSize, double SecondGroupSize, double UnconvergedFits);

/// <summary>One method on one case: what its ROC curve ranks, its PJAP or p-value, and its tau.</summary>
internal readonly record struct MethodScore(double Score, double Probability, double Tau = 0);

/// <summary>One of scenario C's subsets on one case.</summary>
internal readonly record struct SubsetScore(double Probability, double Pjap);

/// <summary>The tests of features on one case: the global p-value, the reported features, and the share of the signal's among them.</summary>
internal readonly record struct TaxaScore(double GlobalPValue, double ReportedCount, double FalseShare, double Power);

/// <summary>
/// Where each part of a round's cell starts: its head, then the methods and subsets of each case, then any taxa of each case.
/// Case 0 is the null, and the increases follow.
/// </summary>
internal sealed class RoundLayout(SimulationSpec settings, bool hasTaxa)
{
    public const int Head = 0;

    /// <summary>Each case's increase in percent.</summary>
    public double[] Cases { get; } = [0, .. settings.Increases];

    /// <summary>The subsets of scenario C's two covariates; the bits of a subset's number say which are in.</summary>
    public int SubsetCount => settings.Scenario == SimulationScenario.C ? 4 : 0;

    public int Width => Taxa(hasTaxa ? Cases.Length : 0);

    private int CaseWidth => (settings.Methods.Count * Cells.WidthOf<MethodScore>()) + (SubsetCount * Cells.WidthOf<SubsetScore>());

    public static string[] Members(int subset) => [.. SimulatedRound.CovariateNames.Where((_, term) => ((subset >> term) & 1) == 1)];

    public int Method(int caseIndex, int method) => Cells.WidthOf<RoundHead>() + (caseIndex * CaseWidth) + (method * Cells.WidthOf<MethodScore>());

    public int Subset(int caseIndex, int subset) => Method(caseIndex, settings.Methods.Count) + (subset * Cells.WidthOf<SubsetScore>());

    public int Taxa(int caseIndex) => Method(Cases.Length, 0) + (caseIndex * Cells.WidthOf<TaxaScore>());
}
