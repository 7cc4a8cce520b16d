using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Metadata;

namespace Bgcr.Formats.Reading;

/// <summary>The files as read by the keys that a batch shares. Whatever depends on one comparison's keys is left to <see cref="For"/>.</summary>
/// <param name="written">The dataset, with the metadata's cells as they were written.</param>
/// <param name="marks">How the metadata's file writes numbers; null where its format leaves no doubt.</param>
internal sealed class SharedInputs(Dataset written, DecimalMarks? marks)
{
    /// <summary>The dataset that this comparison would get if it ran alone. Several threads may ask at once.</summary>
    public Dataset For(AnalysisSpec spec)
    {
        bool hasMetadata = spec.Metadata is not null || written.Metadata.Columns.Count > 0;
        if (!hasMetadata && (spec.Group ?? spec.Exposure) is not null)
        {
            throw new InputException(
                "No metadata was given, and the table holds none. Name a file with `metadata`.",
                spec.Table,
                field: "metadata");
        }

        if (marks is null)
        {
            return written;
        }

        InputFile file = new(InputRole.Metadata, spec.Metadata ?? written.FileName("table"));
        SampleMetadata metadata = marks.Normalise(spec.Categorical, file);
        return written with { Metadata = metadata, Warnings = [.. written.Warnings, .. file.Warnings] };
    }
}
