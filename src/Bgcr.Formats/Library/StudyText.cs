using System.Globalization;
using Bgcr.Core;
using Bgcr.Core.Specs;
using Bgcr.Formats.Writing;

namespace Bgcr.Formats;

/// <summary>Presents a study in memory as text files, so that it gets the readers' checks and a provenance with hashes.</summary>
internal static class StudyText
{
    private const string Table = "(counts in memory)";
    private const string Tree = "(tree in memory)";
    private const string Metadata = "(metadata in memory)";
    private const string Taxonomy = "(taxonomy in memory)";

    public static AnalysisSpec Name(StudyData data, AnalysisSpec spec) => spec with
    {
        Table = Table,
        Orientation = TableOrientation.FeaturesInRows,
        Metadata = Metadata,
        Tree = data.Newick is null ? spec.Tree : Tree,
        Taxonomy = data.Taxonomy is null ? spec.Taxonomy : Taxonomy,
    };

    /// <summary>The text that <see cref="Name"/> gave this name; null for any other name.</summary>
    public static Stream? Open(StudyData data, string name) => name switch
    {
        Table => Text(writer => WriteCounts(writer, data)),
        Metadata => Text(writer => WriteMetadata(writer, data)),
        Tree => Text(writer => writer.Write(data.Newick)),
        Taxonomy => Text(writer => WriteTaxonomy(writer, data.Taxonomy!)),
        _ => null,
    };

    private static void WriteCounts(TextWriter writer, StudyData data)
    {
        WriteRow(writer, ["feature-id", .. data.SampleIds]);
        foreach ((string feature, long[] counts) in data.Counts)
        {
            CheckLength(data, feature, counts.Length, Table);
            WriteRow(writer, [feature, .. counts.Select(count => count.ToString(CultureInfo.InvariantCulture))]);
        }
    }

    private static void WriteMetadata(TextWriter writer, StudyData data)
    {
        KeyValuePair<string, string?[]>[] columns = [.. data.Metadata];
        Array.ForEach(columns, column => CheckLength(data, column.Key, column.Value.Length, Metadata));
        WriteRow(writer, ["sample-id", .. columns.Select(column => column.Key)]);
        for (int sample = 0; sample < data.SampleIds.Count; sample++)
        {
            WriteRow(writer, [data.SampleIds[sample], .. columns.Select(column => column.Value[sample] ?? "")]);
        }
    }

    private static void WriteTaxonomy(TextWriter writer, IReadOnlyDictionary<string, string> lineages)
    {
        WriteRow(writer, ["Feature ID", "Taxon"]);
        foreach ((string feature, string lineage) in lineages)
        {
            WriteRow(writer, [feature, lineage]);
        }
    }

    private static void CheckLength(StudyData data, string name, int length, string part)
    {
        if (length != data.SampleIds.Count)
        {
            throw new InputException($"\"{name}\" has {length} values for {data.SampleIds.Count} samples. Give one for each sample.", part, field: name);
        }
    }

    private static void WriteRow(TextWriter writer, string[] cells) => writer.Write(string.Join('\t', cells.Select(TsvWriter.Quoted)) + '\n');

    private static MemoryStream Text(Action<TextWriter> write)
    {
        MemoryStream stream = new();
        using (StreamWriter writer = new(stream, leaveOpen: true))
        {
            write(writer);
        }

        stream.Position = 0;
        return stream;
    }
}
