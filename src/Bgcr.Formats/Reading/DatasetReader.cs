using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Lineages;
using Bgcr.Formats.Reading.Matching;
using Bgcr.Formats.Reading.Metadata;
using Bgcr.Formats.Reading.Tables;
using Bgcr.Formats.Reading.Trees;

namespace Bgcr.Formats.Reading;

/// <summary>Reads the files that a spec names, whatever their formats, and joins them by id.</summary>
internal static class DatasetReader
{
    /// <param name="spec">Only the table is required. A BIOM table may bring its own tree, taxonomy and metadata.</param>
    /// <param name="open">Opens a file by the spec's name for it. It is called once per file, possibly from two threads at once.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static Dataset Read(AnalysisSpec spec, Func<string, Stream> open, CancellationToken cancellation)
    {
        InputFile? FileFor(InputRole role, string? name) => name is null ? null : new InputFile(role, name, cancellation);
        InputFile tableFile = FileFor(InputRole.Table, spec.Table) ?? throw new InputException("No table was given. Name one with --table.", field: "table");
        InputFile? treeFile = FileFor(InputRole.Tree, spec.Tree);
        InputFile? metadataFile = FileFor(InputRole.Metadata, spec.Metadata);
        InputFile? taxonomyFile = FileFor(InputRole.Taxonomy, spec.Taxonomy);

        // A reference tree takes as long as all the rest.
        Task<(Phylogeny? Tree, Taxonomy? Taxonomy)> features =
            Task.Run(() => (treeFile?.Read(open, TreeReader.Read), taxonomyFile?.Read(open, TaxonomyReader.Read)), CancellationToken.None);
        MetadataSheet? sheet;
        RawTable raw;
        try
        {
            sheet = metadataFile?.Read(open, MetadataSheet.Read);
            HashSet<string> metadataNames = [.. sheet?.Columns.Skip(1).Select(column => column.Name) ?? []];
            raw = tableFile.Read(open, (content, file) => TableReader.Read(content, metadataNames, file));
        }
        finally
        {
            // No file may still be open when this returns, even by an exception.
            ((Task)features).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        (Phylogeny? tree, Taxonomy? taxonomy) = features.GetAwaiter().GetResult();
        SampleMetadata? metadata = sheet is null || metadataFile is null
            ? null
            : MetadataBuilder.Build(sheet, [.. raw.ColumnIds, .. raw.RowIds], spec.Categorical, metadataFile);
        string[] sampleIds = metadata?.SampleIds ?? [];
        TableOrientation orientation = OrientationRule.Decide(
            raw, spec.Orientation, sampleIds, () => [.. tree?.TipLabels() ?? [], .. taxonomy?.Lineages.Keys ?? []], tableFile);
        CountTable table = TableReader.Orient(raw, orientation, tableFile);
        ReportOtherColumns(raw, sampleIds, tableFile);

        TableJoin join = new(table, tableFile);
        metadata = metadata is null ? OwnMetadata(raw, table, spec, tableFile) : join.Join(metadata, metadataFile ?? tableFile);
        tree ??= OwnTree(raw, tableFile);
        tree = tree is null ? null : join.Join(tree, treeFile ?? tableFile);
        taxonomy = taxonomy is null ? OwnTaxonomy(raw, table, tableFile) : join.Join(taxonomy, taxonomyFile ?? tableFile);

        List<InputFile> files = [.. new[] { tableFile, treeFile, metadataFile, taxonomyFile }.OfType<InputFile>()];
        return new Dataset(table, tree, metadata, taxonomy, files.ConvertAll(file => file.Record), [.. files.SelectMany(file => file.Warnings)]);
    }

    private static void ReportOtherColumns(RawTable raw, string[] sampleIds, InputFile file)
    {
        if (raw.OtherColumns.Count == 0)
        {
            return;
        }

        HashSet<string> samples = [.. sampleIds];
        foreach ((string name, string cell) in raw.OtherColumns.Where(column => samples.Contains(column.Name)))
        {
            throw file.Fault($"The column of sample {Wording.Quote(name)} {Counts.Objection(double.NaN, cell)}", raw.RowLines?[0], name);
        }

        file.Warn("columns-skipped", $"{Wording.Count(raw.OtherColumns.Count, "column")} held no counts and "
            + $"{(raw.OtherColumns.Count == 1 ? "was" : "were")} skipped: {Wording.Examples(raw.OtherColumns.Select(column => column.Name))}.");
    }

    private static SampleMetadata OwnMetadata(RawTable raw, CountTable table, AnalysisSpec spec, InputFile file)
    {
        if (raw.SampleColumns.Count == 0 && (spec.Group ?? spec.Exposure) is not null)
        {
            throw file.Fault("No metadata was given, and the table holds none. Name a file with --metadata.", field: "metadata");
        }

        return new SampleMetadata(table.SampleIds, [.. Enumerable.Range(1, table.SampleIds.Length)], raw.SampleColumns);
    }

    private static Phylogeny? OwnTree(RawTable raw, InputFile file)
    {
        if (string.IsNullOrWhiteSpace(raw.Newick))
        {
            return null;
        }

        file.Warn("tree-from-table", "No tree was given, so the one inside the table was used.");
        return TreeReader.Root(TreeReader.ParseNewick(raw.Newick, file), file);
    }

    /// <summary>With samples in rows, a column of text describes the samples, whatever it looks like.</summary>
    private static Taxonomy? OwnTaxonomy(RawTable raw, CountTable table, InputFile file) =>
        raw.Taxonomy is { } held && table.FeatureIds.Any(held.Lineages.ContainsKey) ? held : TaxonomyBuilder.FromIds(table.FeatureIds, file);
}
