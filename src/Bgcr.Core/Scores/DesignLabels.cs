using Bgcr.Core.Studies;

namespace Bgcr.Core.Scores;

/// <summary>What a design tests, as numbers.</summary>
internal static class DesignLabels
{
    /// <summary>A sample's exposure, or without one the index of its group.</summary>
    public static double LabelOf(this Design design, int sample) => design.Exposure?[sample] ?? design.Groups[sample];

    /// <summary>The exposure, or a 0/1 column for each group but the reference.</summary>
    public static double[][] LabelColumns(this Design design)
    {
        if (design.Exposure is { } exposure)
        {
            return [exposure];
        }

        double[][] columns = new double[design.GroupCount - 1][];
        for (int group = 1; group < design.GroupCount; group++)
        {
            columns[group - 1] = Array.ConvertAll(design.Groups, own => own == group ? 1.0 : 0.0);
        }

        return columns;
    }
}
