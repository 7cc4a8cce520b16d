using Bgcr.Core.Numerics;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Scores;

/// <summary>
/// How a design's labels are shuffled for the score tests. What moves is the part of a label that the covariates do not explain
/// (Smith's scheme), within blocks that are alike in the covariates. With the same covariates throughout a block, that is exact.
/// </summary>
internal sealed class ShuffleScheme
{
    /// <summary>The correlation within a subject that the weights suppose. A wrong one costs power, not validity.</summary>
    private const double WorkingCorrelation = 0.5;

    /// <summary>Each block costs a degree of freedom, so exact strata may add one for this many units, or two for each covariate column.</summary>
    private const int UnitsPerExactStratum = 10;

    private const int UnitsPerBand = 30;
    private const int MostBands = 8;

    public ShuffleScheme(Design design)
    {
        Units = LabelUnits.Of(design);
        Covariates = [.. design.Terms.SelectMany(term => term.Columns)];
        double[][] covariates = Array.ConvertAll(Covariates, Units.MeansOf);
        double[][] labels = Array.ConvertAll(design.LabelColumns(), Units.MeansOf);
        double[] unweighted = Array.ConvertAll(Units.Samples, _ => 1.0);

        int[][] strata = [.. Units.Blocks.SelectMany(block => Strata(block, covariates))];
        int added = strata.Length - Units.Blocks.Length;
        bool isExact = added <= Math.Max(2 * covariates.Length, Units.Samples.Length / UnitsPerExactStratum);
        Blocks = isExact ? strata : Bands(Units.Blocks, Predicted(labels, new Adjustment(Units.Blocks, unweighted, covariates)));
        Labels = Array.ConvertAll(labels, new Adjustment(Blocks, unweighted, covariates).Residuals);

        string covariateRule = added == 0 ? ""
            : isExact ? ", between those with the same covariates"
            : ", after taking out what the covariates explain of them";
        Description = $"Labels were shuffled {Units.Moves}{covariateRule}.";

        UnitOfSample = new int[design.Groups.Length];
        RootWeights = new double[design.Groups.Length];
        for (int unit = 0; unit < Units.Samples.Length; unit++)
        {
            foreach (int sample in Units.Samples[unit])
            {
                UnitOfSample[sample] = unit;
                RootWeights[sample] = 1 / Math.Sqrt(1 + (WorkingCorrelation * (Units.Samples[unit].Length - 1)));
            }
        }
    }

    public LabelUnits Units { get; }

    public int[] UnitOfSample { get; }

    /// <summary>The units among which labels move.</summary>
    public int[][] Blocks { get; }

    /// <summary>By effect and unit, what moves.</summary>
    public double[][] Labels { get; }

    /// <summary>By column and sample.</summary>
    public double[][] Covariates { get; }

    /// <summary>The root of each sample's weight: a subject with many samples counts for little more than one with few.</summary>
    public double[] RootWeights { get; }

    public string Description { get; }

    /// <summary>A taxon or node with reads in fewer units than this is not tested: five, or half the units of a smaller study.</summary>
    public int FewestHolders => Math.Clamp(Units.Samples.Length / 2, 2, 5);

    /// <summary>Whether these samples belong to at least <see cref="FewestHolders"/> units.</summary>
    public bool AreEnough(ReadOnlySpan<int> samples)
    {
        Span<int> seen = stackalloc int[FewestHolders];
        int count = 0;
        for (int i = 0; i < samples.Length && count < seen.Length; i++)
        {
            if (!seen[..count].Contains(UnitOfSample[samples[i]]))
            {
                seen[count++] = UnitOfSample[samples[i]];
            }
        }

        return count == seen.Length;
    }

    /// <summary>Cuts a block into runs of units with the same covariates.</summary>
    private static List<int[]> Strata(int[] block, double[][] covariates)
    {
        int Compare(int first, int second)
        {
            foreach (double[] column in covariates)
            {
                if (column[first] != column[second])
                {
                    return column[first].CompareTo(column[second]);
                }
            }

            return 0;
        }

        int[] sorted = [.. block];
        Array.Sort(sorted, (first, second) => Compare(first, second) is not 0 and int order ? order : first - second);
        List<int[]> strata = [];
        int start = 0;
        for (int end = 1; end <= sorted.Length; end++)
        {
            if (end == sorted.Length || Compare(sorted[start], sorted[end]) != 0)
            {
                strata.Add(sorted[start..end]);
                start = end;
            }
        }

        return strata;
    }

    /// <summary>What the covariates predict of the label that they predict best, apart from each block's mean.</summary>
    private static double[] Predicted(double[][] labels, Adjustment covariates)
    {
        double[] best = new double[labels[0].Length];
        foreach (double[] label in labels)
        {
            double[] predicted = new double[label.Length];
            foreach (double[] direction in covariates.Directions)
            {
                double part = GramSchmidt.Dot(direction, label);
                for (int unit = 0; unit < label.Length; unit++)
                {
                    predicted[unit] += part * direction[unit];
                }
            }

            best = GramSchmidt.Dot(predicted, predicted) > GramSchmidt.Dot(best, best) ? predicted : best;
        }

        return best;
    }

    /// <summary>
    /// Cuts large blocks into bands of like predicted labels. Where covariates nearly fix the label, it then varies as little in the
    /// relabellings as it does in the study.
    /// </summary>
    private static int[][] Bands(int[][] blocks, double[] predicted)
    {
        List<int[]> bands = [];
        foreach (int[] block in blocks)
        {
            int[] sorted = [.. block];
            Array.Sort(sorted, (first, second) => predicted[first].CompareTo(predicted[second]) is not 0 and int order ? order : first - second);
            int count = Math.Clamp(block.Length / UnitsPerBand, 1, MostBands);
            for (int band = 0; band < count; band++)
            {
                bands.Add(sorted[(band * sorted.Length / count)..((band + 1) * sorted.Length / count)]);
            }
        }

        return [.. bands];
    }
}
