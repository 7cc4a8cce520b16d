using System.Globalization;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Permutations;

/// <summary>Chooses the permutation scheme that a design calls for.</summary>
internal static class RelabellingPlanner
{
    /// <summary>Exact strata are used unless they freeze the labels of more than a fifth of the units that could otherwise move.</summary>
    private const double LeastMovableShare = 0.8;

    public static Relabelling Plan(Design design, int seed)
    {
        int[] samples = [.. Enumerable.Range(0, design.Groups.Length)];
        double LabelOf(int sample) => design.Exposure?[sample] ?? design.Groups[sample];

        int[][]? subjects = design.Subjects is { } owners ? Partition(samples, sample => owners[sample]) : null;
        bool withinSubjects = subjects is not null && subjects.Any(subject => subject.Any(sample => LabelOf(sample) != LabelOf(subject[0])));
        int[][] units = subjects is null || withinSubjects ? [.. samples.Select(sample => new[] { sample })] : subjects;
        int[][] blocks = withinSubjects ? subjects! : [[.. Enumerable.Range(0, units.Length)]];
        (string moved, string things) =
            subjects is null ? ("Labels were permuted among samples", "samples")
            : withinSubjects ? ("Labels were permuted within each subject", "a subject's samples")
            : ("Labels were permuted among whole subjects", "subjects");

        int[] unitOfSample = new int[samples.Length];
        for (int unit = 0; unit < units.Length; unit++)
        {
            Array.ForEach(units[unit], sample => unitOfSample[sample] = unit);
        }

        int[] sampleOfUnit = [.. units.Select(unit => unit[0])];
        Relabelling free = new(design, unitOfSample, sampleOfUnit, blocks, null, seed, $"{moved}.", $"With no real difference, {things} are exchangeable.");
        double[][] columns = [.. design.Terms.SelectMany(term => term.Columns)];
        double[][] covariates = [.. units.Select(unit => columns.Select(column => MeanOver(column, unit)).ToArray())];
        string PatternOf(int unit) => string.Join(' ', covariates[unit].Select(value => value.ToString(CultureInfo.InvariantCulture)));
        int[][] strata = [.. blocks.SelectMany(block => Partition(block, PatternOf))];
        if (strata.Length == blocks.Length)
        {
            return free;
        }

        int Movable(int[][] sets) =>
            sets.Where(set => set.Any(unit => LabelOf(sampleOfUnit[unit]) != LabelOf(sampleOfUnit[set[0]]))).Sum(set => set.Length);
        if (Movable(strata) >= LeastMovableShare * Movable(blocks))
        {
            return free with
            {
                Blocks = strata,
                Scheme = $"{moved}, and only between those with the same covariates.",
                Assumption = $"With no real difference, {things} with the same covariates are exchangeable.",
            };
        }

        string regression = design.Exposure is null ? "a logistic regression of the group" : "a linear regression of the exposure";
        double[][] labels = [.. sampleOfUnit.Select(sample => LabelStatistic(design, sample))];
        return free with
        {
            Propensity = Propensity.Fit(labels, covariates, blocks, new SeededRandom(seed, "propensity pairs")),
            Scheme = $"{moved}, each arrangement as often as the covariates make it likely (a conditional permutation test).",
            Assumption = $"The dependence of the labels on the covariates is described well by {regression} on them, and nothing else confounds.",
        };
    }

    /// <summary>Exactly the common value where there is one, so that equal covariates stay equal whatever the number of samples.</summary>
    private static double MeanOver(double[] column, int[] samples) =>
        column[samples[0]] + samples.Average(sample => column[sample] - column[samples[0]]);

    private static double[] LabelStatistic(Design design, int sample) =>
        design.Exposure is { } exposure
            ? [exposure[sample]]
            : [.. Enumerable.Range(1, design.GroupCount - 1).Select(group => design.Groups[sample] == group ? 1.0 : 0.0)];

    private static int[][] Partition<TKey>(int[] items, Func<int, TKey> key) => [.. items.GroupBy(key).Select(part => part.ToArray())];
}
