using Bgcr.Core.Data;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;

namespace Bgcr.Core.Preparation;

/// <summary>Numbers the subjects, or warns where there seem to be repeated ones that the spec does not name.</summary>
internal static class Subjects
{
    private static readonly string[] Prefixes = ["", "host", "study"];
    private static readonly string[] Nouns =
        ["subject", "subj", "patient", "participant", "individual", "person", "donor", "volunteer", "infant", "child", "mouse", "rat", "animal"];

    private static readonly string[] Suffixes = ["", "id", "name", "number", "num", "no", "nr", "code"];
    private static readonly string[] OtherNames = ["hostid", "pid", "ptid", "usubjid"];

    /// <summary>Each sample's subject, in ordinal order of their ids; null where the spec names no subject column.</summary>
    public static int[]? Of(SampleSelection selection, TypedMetadata metadata, AnalysisSpec spec, PreparationLog log)
    {
        if (spec.Subject is null)
        {
            WarnOfRepeats(selection, metadata, spec, log);
            return null;
        }

        TypedColumn column = metadata.Column(spec.Subject, "subject");
        string[] ids = column.Levels(selection.Rows);
        if (ids.Length == 1 || ids.Length == selection.Samples.Count)
        {
            string fault = ids.Length == 1 ? $"All analysed samples are from '{ids[0]}'" : "No two analysed samples share a value";
            throw metadata.Error(
                $"{fault} in the column '{column.Name}', so there is no variation between subjects to estimate. Leave out `subject`.", "subject");
        }

        Dictionary<string, int> indexes = Indexes.Of(ids);
        int[] subjects = [.. selection.Rows.Select(row => indexes[column.Cells[row]])];
        string[] lonely =
            [.. selection.GroupNames.Where((_, group) => subjects.Where((_, sample) => selection.Samples[sample].Group == group).Distinct().Count() == 1)];
        if (lonely.Length > 0)
        {
            log.Warn("single-subject-group", $"All samples of {Phrases.List(lonely)} are from one subject, so a difference may be that subject's alone.");
        }

        return subjects;
    }

    public static bool LooksLikeSubjects(string column)
    {
        string name = NearestName.Fold(column);
        return OtherNames.Contains(name) || Nouns.Any(noun =>
            name.IndexOf(noun, StringComparison.Ordinal) is >= 0 and int at
            && Prefixes.Contains(name[..at]) && Suffixes.Contains(name[(at + noun.Length)..]));
    }

    private static void WarnOfRepeats(SampleSelection selection, TypedMetadata metadata, AnalysisSpec spec, PreparationLog log)
    {
        foreach (string name in metadata.Names.Where(name => LooksLikeSubjects(name) && name != spec.Group && !spec.Covariates.Contains(name)))
        {
            TypedColumn column = metadata.Column(name, "subject");
            int samples = selection.Rows.Count(row => !column.IsMissing(row));
            int subjects = column.Levels(selection.Rows).Length;
            if (subjects > 1 && subjects < samples)
            {
                log.Warn(
                    WarningCodes.RepeatedSubjects,
                    $"The column '{name}' looks like a subject id, and {Phrases.Count(samples, "sample")} share " +
                    $"{Phrases.Count(subjects, "value")} of it. " +
                    $"Treating repeated samples as independent gives confident false alarms; give `subject: {name}`.");
                return;
            }
        }
    }
}
