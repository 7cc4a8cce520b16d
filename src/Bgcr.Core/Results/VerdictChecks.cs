namespace Bgcr.Core.Results;

/// <summary>The checks that can speak against a verdict. Wherever a verdict is shown in short, their outcome goes with it.</summary>
internal static class VerdictChecks
{
    /// <summary>A permutation p-value above this gives the verdict no support.</summary>
    public const double SignificanceLevel = 0.05;

    public static bool FailsDepthCheck(this AnalysisResult result) => result.DepthCheck is { VerdictSurvives: false };

    public static bool FailsPermutationCheck(this AnalysisResult result) =>
        result.Evidence > EvidenceGrade.Inconclusive && result.Permutation is { PValue: > SignificanceLevel };

    public static bool IgnoresSubjects(this AnalysisResult result) =>
        result.Evidence > EvidenceGrade.Inconclusive && result.Warnings.Any(warning => warning.Code == "repeated-subjects");

    public static bool IsInDoubt(this AnalysisResult result) => result.FailsDepthCheck() || result.FailsPermutationCheck() || result.IgnoresSubjects();
}
