using System.Text.Json;
using Bgcr.Core;
using Bgcr.Core.Specs;
using Bgcr.Formats.Writing;

namespace Bgcr.Formats.Specs;

/// <summary>Writes specs as JSON that <see cref="SpecReader"/> reads back to the same values.</summary>
internal static class SpecWriter
{
    private static readonly AnalysisSpec Defaults = new();

    /// <summary>The document, without the keys that are at their defaults.</summary>
    public static byte[] ToJson(SpecDocument document)
    {
        using MemoryStream stream = new();
        JsonOutput.Write(stream, writer =>
        {
            writer.WriteStartObject();
            writer.WriteNumber("formatVersion", Product.FormatVersion);
            AnalysisSpec first = document.Comparisons[0];
            SpecKey[] shared = [.. SpecKeys.All.Where(key => !document.IsBatch || IsShared(key, document.Comparisons))];
            WriteKeys(writer, first, shared.Where(key => !IsDefault(key, first)));
            if (document.IsBatch)
            {
                writer.WriteStartArray("comparisons");
                foreach (AnalysisSpec spec in document.Comparisons)
                {
                    writer.WriteStartObject();
                    WriteKeys(writer, spec, SpecKeys.All.Except(shared).Where(key => !IsDefault(key, spec)));
                    writer.WriteEndObject();
                }

                writer.WriteEndArray();
            }

            writer.WriteEndObject();
        });
        return stream.ToArray();
    }

    /// <summary>One spec with every key that has a value, as a result's provenance holds it.</summary>
    public static void WriteInFull(Utf8JsonWriter writer, AnalysisSpec spec)
    {
        writer.WriteStartObject();
        WriteKeys(writer, spec, SpecKeys.All);
        writer.WriteEndObject();
    }

    public static void WriteValue(Utf8JsonWriter writer, object value)
    {
        switch (value)
        {
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool isOn:
                writer.WriteBooleanValue(isOn);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            default:
                writer.WriteStartArray();
                foreach (object item in (System.Collections.IEnumerable)value)
                {
                    WriteValue(writer, item);
                }

                writer.WriteEndArray();
                break;
        }
    }

    private static void WriteKeys(Utf8JsonWriter writer, AnalysisSpec spec, IEnumerable<SpecKey> keys)
    {
        foreach (SpecKey key in keys)
        {
            if (key.Get(spec) is { } value)
            {
                writer.WritePropertyName(key.Name);
                WriteValue(writer, value);
            }
        }
    }

    private static bool IsDefault(SpecKey key, AnalysisSpec spec) => Same(key.Get(spec), key.Get(Defaults));

    private static bool IsShared(SpecKey key, IReadOnlyList<AnalysisSpec> specs) =>
        key.Name != "name" && specs.All(spec => Same(key.Get(spec), key.Get(specs[0])));

    private static bool Same(object? one, object? other) => (one, other) switch
    {
        (IReadOnlyList<string> these, IReadOnlyList<string> those) => these.SequenceEqual(those),
        (IReadOnlyList<double> these, IReadOnlyList<double> those) => these.SequenceEqual(those),
        _ => Equals(one, other),
    };
}
