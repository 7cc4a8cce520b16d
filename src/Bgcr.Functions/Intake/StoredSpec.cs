using Bgcr.Core;
using Bgcr.Formats.Specs;
using Bgcr.Functions.Storage;

namespace Bgcr.Functions.Intake;

/// <summary>The validated spec in an analysis's scratch folder.</summary>
internal static class StoredSpec
{
    private const string Name = "spec.json";

    public static Task WriteAsync(BlobFolder scratch, SpecDocument spec, CancellationToken cancellation)
    {
        byte[] json = SpecWriter.ToJson(spec);
        return json.Length <= SpecReader.MostBytes
            ? scratch.WriteAsync(Name, json, cancellation)
            : throw new InputException(
                "With each comparison written out in full, this batch is larger than 1 MiB. Split it in two.", field: "comparisons");
    }

    public static async Task<SpecDocument> ReadAsync(BlobFolder scratch, CancellationToken cancellation) =>
        SpecReader.Read((await scratch.ReadAsync(Name, cancellation)).Span, Name);
}
