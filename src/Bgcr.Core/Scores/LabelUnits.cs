using Bgcr.Core.Studies;

namespace Bgcr.Core.Scores;

/// <summary>What carries a label. A subject with one label is a unit; the samples of a subject with several are units, in a block of their own.</summary>
/// <param name="Samples">Each unit's samples.</param>
/// <param name="Blocks">The units among which labels may move.</param>
/// <param name="Moves">How they move, as a phrase that follows "shuffled".</param>
/// <param name="AreSamples">Each unit is the sample of the same index.</param>
internal sealed record LabelUnits(int[][] Samples, int[][] Blocks, string Moves, bool AreSamples)
{
    public static LabelUnits Of(Design design)
    {
        List<int[]> units = [], blocks = [];
        List<int> wholeSubjects = [];
        foreach (int[] subject in SamplesBySubject(design))
        {
            double label = design.LabelOf(subject[0]);
            if (Array.TrueForAll(subject, sample => design.LabelOf(sample) == label))
            {
                wholeSubjects.Add(units.Count);
                units.Add(subject);
            }
            else
            {
                blocks.Add([.. Enumerable.Range(units.Count, subject.Length)]);
                units.AddRange(Array.ConvertAll(subject, sample => new[] { sample }));
            }
        }

        string moves = design.Subjects is null ? "among samples"
            : blocks.Count == 0 ? "among whole subjects"
            : wholeSubjects.Count == 0 ? "within each subject"
            : "within each subject that has several, and among the other subjects as wholes";
        if (wholeSubjects.Count > 0)
        {
            blocks.Add([.. wholeSubjects]);
        }

        return new LabelUnits([.. units], [.. blocks], moves, AreSamples: design.Subjects is null);
    }

    /// <summary>Exactly the common value where there is one, so that equal covariates stay equal whatever the number of samples.</summary>
    public double[] MeansOf(double[] column) => AreSamples ? column : Array.ConvertAll(Samples, samples =>
    {
        double excess = 0;
        foreach (int sample in samples)
        {
            excess += column[sample] - column[samples[0]];
        }

        return column[samples[0]] + (excess / samples.Length);
    });

    private static IEnumerable<int[]> SamplesBySubject(Design design)
    {
        int[] samples = [.. Enumerable.Range(0, design.Groups.Length)];
        return design.Subjects is { } owners
            ? samples.GroupBy(sample => owners[sample]).Select(subject => subject.ToArray())
            : Array.ConvertAll(samples, sample => new[] { sample });
    }
}
