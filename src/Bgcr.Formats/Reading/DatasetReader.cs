using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Lineages;
using Bgcr.Formats.Reading.Matching;
using Bgcr.Formats.Reading.Metadata;
using Bgcr.Formats.Reading.Sheets;
using Bgcr.Formats.Reading.Tables;
using Bgcr.Formats.Reading.Trees;

namespace Bgcr.Formats.Reading;

/// <summary>Reads the files that a spec names, whatever their formats, and joins them by id.</summary>
internal static class DatasetReader
{
    /// <summary>Reads the files for one comparison.</summary>
    public static Dataset Read(AnalysisSpec spec, Func<string, Stream> open, CancellationToken cancellation, long? memoryBytes = null) =>
        ReadShared(spec, open, cancellation, memoryBytes).For(spec);

    /// <summary>Reads the files once for all comparisons of a batch.</summary>
    /// <param name="spec">Only the table is required. A BIOM table may bring its own tree, taxonomy and metadata.</param>
    /// <param name="open">Opens a file by the spec's name for it. It is called once per file, possibly from several threads at once.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="memoryBytes">The memory that the table may take; by default all that the process may use.</param>
    public static SharedInputs ReadShared(AnalysisSpec spec, Func<string, Stream> open, CancellationToken cancellation, long? memoryBytes = null)
    {
        InputFile? FileFor(InputRole role, string? name) => name is null ? null : new InputFile(role, name, cancellation) { MemoryBytes = memoryBytes };
        InputFile tableFile = FileFor(InputRole.Table, spec.Table) ?? throw new InputException("No table was given. Name one with `table`.", field: "table");
        InputFile? treeFile = FileFor(InputRole.Tree, spec.Tree);
        InputFile? metadataFile = FileFor(InputRole.Metadata, spec.Metadata);
        InputFile? taxonomyFile = FileFor(InputRole.Taxonomy, spec.Taxonomy);

        Task<MetadataSheet?> readingMetadata = Task.Run(() => metadataFile?.Read(open, MetadataSheet.Read), CancellationToken.None);
        Task<Phylogeny?> readingTree = Task.Run(() => treeFile?.Read(open, TreeReader.Read), CancellationToken.None);
        Task<Taxonomy?> readingTaxonomy = Task.Run(() => taxonomyFile?.Read(open, TaxonomyReader.Read), CancellationToken.None);
        bool IsMetadata(string name) => readingMetadata.GetAwaiter().GetResult()?.Columns.FindIndex(column => column.Name == name) > 0;
        RawTable raw;
        try
        {
            raw = tableFile.Read(open, (content, file) => TableReader.Read(content, IsMetadata, file));
        }
        finally
        {
            // No file may still be open when this returns, even by an exception.
            Task.WhenAll(readingMetadata, readingTree, readingTaxonomy).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        MetadataSheet? sheet = readingMetadata.GetAwaiter().GetResult();
        Phylogeny? tree = readingTree.GetAwaiter().GetResult();
        Taxonomy? taxonomy = readingTaxonomy.GetAwaiter().GetResult();
        SampleMetadata? metadata = sheet is null || metadataFile is null
            ? null
            : MetadataBuilder.Build(sheet, [.. raw.ColumnIds, .. raw.RowIds], metadataFile);
        string[] sampleIds = metadata?.SampleIds ?? [];
        CheckHasRowIds(raw, sampleIds, tableFile);
        TableOrientation orientation = OrientationRule.Decide(
            raw, spec.Orientation, sampleIds, () => [.. tree?.TipLabels() ?? [], .. taxonomy?.Lineages.Keys ?? []], tableFile);
        CountTable table = TableReader.Orient(raw, orientation, tableFile);
        ReportOtherColumns(raw, sampleIds, tableFile);

        TableJoin join = new(table, tableFile);
        metadata = metadata is null ? OwnMetadata(raw, table) : join.Join(metadata, metadataFile ?? tableFile);
        tree = tree is null ? OwnTree(raw, join, tableFile) : join.Join(tree, treeFile ?? tableFile);
        taxonomy = taxonomy is null ? OwnTaxonomy(raw, table, tableFile) : join.Join(taxonomy, taxonomyFile ?? tableFile);

        List<InputFile> files = [.. new[] { tableFile, treeFile, metadataFile, taxonomyFile }.OfType<InputFile>()];
        Dataset dataset = new(table, tree, metadata, taxonomy, files.ConvertAll(file => file.Record), [.. files.SelectMany(file => file.Warnings)]);
        return new SharedInputs(dataset, sheet is null ? null : new DecimalMarks(metadata, sheet.SuggestsDecimalComma));
    }

    /// <summary>R's write.csv with row.names = FALSE leaves the ids out, and the first sample's counts would pass for them.</summary>
    private static void CheckHasRowIds(RawTable raw, string[] sampleIds, InputFile file)
    {
        if (sampleIds.Contains(raw.Corner) && Array.TrueForAll(raw.RowIds, id => NumberText.IsNumber(id)))
        {
            throw file.Fault(
                $"The first column, {Phrases.Quote(raw.Corner)}, is a sample, so the features have no ids. Export the table with its row names.", raw.HeaderLine);
        }
    }

    private static void ReportOtherColumns(RawTable raw, string[] sampleIds, InputFile file)
    {
        if (raw.OtherColumns.Count == 0)
        {
            return;
        }

        HashSet<string> samples = [.. sampleIds];
        if (raw.OtherColumns.FirstOrDefault(column => samples.Contains(column.Name)) is (string name, string cell))
        {
            throw file.Fault($"The column of sample {Phrases.Quote(name)} {Counts.Objection(double.NaN, cell)}", raw.RowLines?[0], name);
        }

        file.Warn("columns-skipped", $"{Phrases.Count(raw.OtherColumns.Count, "column")} held no counts and "
            + $"{(raw.OtherColumns.Count == 1 ? "was" : "were")} skipped: {Phrases.Examples(raw.OtherColumns.Select(column => column.Name))}.");
    }

    private static SampleMetadata OwnMetadata(RawTable raw, CountTable table) =>
        new(table.SampleIds, [.. Enumerable.Range(1, table.SampleIds.Length)], raw.SampleColumns);

    private static Phylogeny? OwnTree(RawTable raw, TableJoin join, InputFile file)
    {
        if (string.IsNullOrWhiteSpace(raw.Newick))
        {
            return null;
        }

        try
        {
            Phylogeny tree = join.Join(TreeReader.Root(TreeReader.ParseNewick(raw.Newick, file), file), file);
            file.Warn("tree-from-table", "No tree was given, so the one inside the table was used.");
            return tree;
        }
        catch (InputException fault)
        {
            // The user did not ask for this tree and cannot leave it out, so its faults must not stop a run on the taxonomy.
            file.Warn("tree-in-table-unusable", $"The tree inside the table was left aside. {fault.Problem}");
            return null;
        }
    }

    /// <summary>With samples in rows, a column of text describes the samples, whatever it looks like.</summary>
    private static Taxonomy? OwnTaxonomy(RawTable raw, CountTable table, InputFile file) =>
        raw.Taxonomy is { } held && table.FeatureIds.Any(held.Lineages.ContainsKey) ? held : TaxonomyBuilder.FromIds(table.FeatureIds, file);
}
