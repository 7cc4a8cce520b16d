using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Matching;
using Bgcr.Formats.Reading.Sheets;
using Bgcr.Formats.Reading.Tables;

namespace Bgcr.Formats.Reading.Lineages;

/// <summary>A file of lineages: QIIME's or mothur's, with or without a header, a column per rank as DADA2 writes, or a BIOM table's.</summary>
internal static class TaxonomyReader
{
    public static Taxonomy Read(Content content, InputFile file)
    {
        Taxonomy? taxonomy = content.Kind is ContentKind.Json or ContentKind.Hdf5
            ? TableReader.Read(content, _ => false, file).Taxonomy
            : ReadSheet(content, file);
        return taxonomy ?? throw file.Fault($"This file holds no lineages. {file.Role.Expectation}");
    }

    private static Taxonomy? ReadSheet(Content content, InputFile file)
    {
        using Sheet sheet = Sheet.Open(content, file);
        string[] header = sheet.Header;
        int first = sheet.FirstColumn;
        bool lacksHeader = first + 1 < header.Length && Lineage.IsLineage(header[first + 1]);
        int id = lacksHeader ? first : IdColumn(sheet);
        List<int> candidates = [id, .. Enumerable.Range(first, header.Length - first).Where(column => column != id)];
        LineageColumns? named = lacksHeader ? null : LineageColumns.Among(sheet, candidates);
        if (named is null && !lacksHeader)
        {
            throw file.Fault(
                $"No column holds lineages; the header is {Phrases.Examples(header)}. Name one 'Taxon', or name a column for each rank.",
                sheet.HeaderRow.Line);
        }

        // Without a header, the first feature may also be one that has no lineage.
        lacksHeader |= named is { Ranks: null, Columns: [int only] } && Lineage.Parse(header[only]).Name.Length == 0 && header[only].Length > 0;
        LineageColumns columns = named ?? new LineageColumns([first + 1], null);
        if (!lacksHeader)
        {
            sheet.CheckNamesDiffer();
        }

        return ReadRows(sheet, id, columns, lacksHeader, file);
    }

    private static Taxonomy? ReadRows(Sheet sheet, int id, LineageColumns columns, bool lacksHeader, InputFile file)
    {
        TaxonomyBuilder builder = new(file, columns.Ranks);
        List<string> ids = [];
        List<int> lines = [];
        for (Row? row = lacksHeader ? sheet.HeaderRow : sheet.Read(); row is not null; row = sheet.Read())
        {
            if (!row.IsComment)
            {
                sheet.CheckNotTooWide(row);
                file.CheckLimit(ids.Count + 1, InputLimits.Features, "features");
                ids.Add(row.Text(id));
                lines.Add(row.Line);
                builder.Add(ids[^1], columns.Read(row));
            }
        }

        if (ids.Count == 0)
        {
            throw file.Fault($"There are no rows below the header. {file.Role.Expectation}", sheet.HeaderRow.Line);
        }

        DistinctIds.Check([.. ids], "feature", file, [.. lines]);
        return builder.Build();
    }

    private static int IdColumn(Sheet sheet)
    {
        int first = sheet.FirstColumn;
        int named = Array.FindIndex(sheet.Header, name => ColumnNames.IsId(name));
        bool keepsRowNames = sheet.Header[first].Length == 0 && !sheet.HoldsRowNumbers(first);
        return keepsRowNames ? first : named >= 0 ? named : sheet.Header[^1].Length == 0 ? sheet.Header.Length - 1 : first;
    }
}
