using System.Globalization;
using Bgcr.Core.Results;

namespace Bgcr.Reports.Tests;

public class TextSummaryTests
{
    private static readonly AnalysisResult Plain = DrawableResult.Balanced(8, 0);

    [Fact]
    public void It_says_what_was_compared_and_dropped_and_found() => Says(
        Plain with { Dropped = [new Dropped { Kind = "samples", Code = "missing", Reason = "without age", Count = 1, ReadCount = 5, Examples = [] }] },
        "Compared B (4 samples) with the reference A (4 samples), by diet.",
        "Dropped 1 sample without age.",
        "There is strong evidence that the groups differ.",
        "Genus0x relative to Genus1x is 1.8 times higher in group B than in group A (95% interval 1.4 to 2.3).",
        "not absolute abundances");

    [Fact]
    public void A_negative_effect_turns_the_groups_round() => Says(
        WithRoot(node => node with { Effect = Math.Log(0.25), EffectLower = Math.Log(0.2), EffectUpper = Math.Log(0.5) }),
        "Genus0x relative to Genus1x is 4.0 times higher in group A than in group B (95% interval 2.0 to 5.0).");

    [Fact]
    public void An_interval_that_spans_1_is_marked() => Says(WithRoot(node => node with { EffectLower = -0.1 }), "PMAP 0.97; direction uncertain.");

    [Fact]
    public void A_pjap_just_over_its_prior_is_inconclusive() => Says(
        Plain with { Pjap = 0.52, LogBayesFactor = Math.Log(0.52 / 0.48), Evidence = EvidenceGrade.Inconclusive },
        "The evidence is inconclusive",
        "rejects the null, but");

    [Fact]
    public void An_exposure_is_in_its_own_units() => Says(
        Plain with { Exposure = new ExposureSummary { Name = "age", Mean = 40, Sd = 12.5 } },
        "composition changes with age",
        "1.8 times higher for each rise of 12.5 in age");

    [Fact]
    public void Every_level_has_its_direction()
    {
        AnalysisResult result = DrawableResult.Of(DrawableResult.Tree(2, _ => 1), [0], groups: ["A", "B", "C"]);
        LevelEffect up = new() { Level = "B", Effect = Math.Log(2), EffectSd = 1, EffectLower = Math.Log(0.5), EffectUpper = Math.Log(8) };
        LevelEffect down = new() { Level = "C", Effect = -Math.Log(3), EffectSd = 1, EffectLower = -Math.Log(4), EffectUpper = -Math.Log(2) };
        Says(
            result with { Nodes = [result.Nodes[0] with { Effects = [up, down] }] },
            "is, compared with group A, 2.0 times higher in B (95% interval 0.50 to 8.0) and 3.0 times lower in C (2.0 to 4.0).");
    }

    [Fact]
    public void Checks_that_fail_reach_the_headline_and_the_node() => Says(
        WithRoot(node => node with { SurvivesDepthMatching = false, Converged = false, AdjustedPValue = 0.4 }) with
        {
            DepthCheck = new DepthCheck
            {
                DepthRatio = 6,
                Pjap = 0.1,
                LogBayesFactor = -2.2,
                Evidence = EvidenceGrade.ForNoDifference,
                VerdictSurvives = false,
                SurvivingNodeCount = 0,
            },
            Permutation = new PermutationCheck { Count = 99, PValue = 0.3, Scheme = "Whole subjects.", Assumption = "They are alike." },
        },
        "the groups differ, but this verdict does not survive matching the sequencing depths and the permutation check does not confirm it.",
        "0 of 1 reported node",
        "p = 0.3 from 99 permutations. Whole subjects. They are alike.",
        "adjusted p = 0.4; fit did not converge; does not survive depth matching");

    [Fact]
    public void Ignored_subjects_reach_the_headline() =>
        Says(Plain with { Warnings = [new Warning("repeated-subjects", "")] }, "the groups differ, but samples that appear to share subjects");

    [Fact]
    public void Covariate_selection_carries_its_caution() => Says(
        Plain with
        {
            CovariateSelection = new() { Caution = "Keep confounders.", Inclusion = [new() { Name = "sex", Probability = 0.2 }], Subsets = [] },
        },
        "sex 0.20",
        "Keep confounders.");

    [Fact]
    public void Users_text_cannot_drive_the_terminal() => Assert.DoesNotContain('\u001b', TextSummary.Of(DrawableResult.WithHostileText()));

    [Fact]
    public void Nothing_depends_on_the_culture()
    {
        string[] expected = [TextSummary.Of(Plain), .. ReportFiles.Of(Plain).Select(Rendered.Text)];
        CultureInfo original = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal<string>(expected, ReportFiles.Of(Plain).Select(Rendered.Text).Prepend(TextSummary.Of(Plain)));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private static AnalysisResult WithRoot(Func<NodeResult, NodeResult> change) => Plain with { Nodes = [change(Plain.Nodes[0]), .. Plain.Nodes.Skip(1)] };

    private static void Says(AnalysisResult result, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, Rendered.Summary(result), StringComparison.Ordinal));
}
