using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Formats.Specs;

namespace Bgcr.Formats.Writing;

/// <summary>Writes and reads <c>result.json</c> and <c>batch.json</c>. The JSON is strict: a NaN or an infinity fails the write.</summary>
internal static class ResultJson
{
    public static void Write(Stream stream, Result result) =>
        JsonOutput.Write(stream, writer => JsonSerializer.Serialize(writer, result, result.GetType(), ResultJsonContext.Default));

    public static void Write(Stream stream, BatchResult batch) =>
        JsonOutput.Write(stream, writer => JsonSerializer.Serialize(writer, batch, ResultJsonContext.Default.BatchResult));

    public static Result Read(Stream stream, string fileName = ResultFiles.ResultName) =>
        Read(Bytes(stream), fileName, ResultJsonContext.Default.AnalysisResult);

    public static BatchResult ReadBatch(Stream stream, string fileName = ResultFiles.BatchName) =>
        Read(Bytes(stream), fileName, ResultJsonContext.Default.BatchResult);

    private static ReadOnlySpan<byte> Bytes(Stream stream)
    {
        using MemoryStream copy = new();
        stream.CopyTo(copy);
        ReadOnlySpan<byte> bytes = copy.GetBuffer().AsSpan(0, (int)copy.Length);
        return bytes is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes;
    }

    private static T Read<T>(ReadOnlySpan<byte> json, string fileName, JsonTypeInfo<T> type)
    {
        try
        {
            int version = FormatVersion(json) ?? throw new InputException("This is not a result of Bgcr: it has no formatVersion.", fileName);
            return version <= Product.FormatVersion
                ? JsonSerializer.Deserialize(json, type)!
                : throw new InputException(
                    $"This result has format version {version}, but Bgcr {Product.Version} reads up to {Product.FormatVersion}. Update Bgcr.", fileName);
        }
        catch (JsonException exception)
        {
            throw new InputException(
                "This is not a whole result of Bgcr. Give the file as it was written, or run the analysis again.",
                fileName, (int?)exception.LineNumber + 1, exception.Path, exception);
        }
    }

    private static int? FormatVersion(ReadOnlySpan<byte> json)
    {
        Utf8JsonReader reader = new(json);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isVersion = reader.ValueTextEquals("formatVersion"u8);
            reader.Skip();
            if (isVersion && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out int version))
            {
                return version;
            }
        }

        return null;
    }
}

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(SpecJsonConverter), typeof(EvidenceGradeConverter)])]
[JsonSerializable(typeof(AnalysisResult))]
[JsonSerializable(typeof(BatchResult))]
internal sealed partial class ResultJsonContext : JsonSerializerContext;

internal sealed class EvidenceGradeConverter() : JsonStringEnumConverter<EvidenceGrade>(JsonNamingPolicy.CamelCase, allowIntegerValues: false);
