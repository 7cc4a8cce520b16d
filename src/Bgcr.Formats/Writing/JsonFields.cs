using System.Buffers;
using System.Text.Json;

namespace Bgcr.Formats.Writing;

/// <summary>Writes the fields of a JSON object. In an indented file, each item of a list is kept on one line.</summary>
internal sealed class JsonFields(Utf8JsonWriter writer)
{
    private const int FlushBytes = 1 << 16;

    public JsonFields Text(string name, string? text)
    {
        writer.WriteString(name, text);
        return this;
    }

    public JsonFields Number(string name, double? number)
    {
        if (number.HasValue)
        {
            writer.WriteNumber(name, number.GetValueOrDefault());
            return this;
        }

        return Null(name);
    }

    public JsonFields Count(string name, long? count)
    {
        if (count.HasValue)
        {
            writer.WriteNumber(name, count.GetValueOrDefault());
            return this;
        }

        return Null(name);
    }

    public JsonFields Truth(string name, bool? truth)
    {
        if (truth.HasValue)
        {
            writer.WriteBoolean(name, truth.GetValueOrDefault());
            return this;
        }

        return Null(name);
    }

    public JsonFields Texts(string name, IReadOnlyList<string>? texts) => Values(name, texts?.Count, (target, i) => target.WriteStringValue(texts![i]));

    public JsonFields Numbers(string name, IReadOnlyList<double>? numbers) =>
        Values(name, numbers?.Count, (target, i) => target.WriteNumberValue(numbers![i]));

    public JsonFields Counts(string name, IReadOnlyList<int>? counts) => Values(name, counts?.Count, (target, i) => target.WriteNumberValue(counts![i]));

    /// <summary>A field whose value another writer supplies.</summary>
    public JsonFields Value(string name, Action<Utf8JsonWriter> write)
    {
        writer.WritePropertyName(name);
        write(writer);
        return this;
    }

    public JsonFields Record<T>(string name, T? record, Func<JsonFields, T, JsonFields> fields)
        where T : class => record is null ? Null(name) : Value(name, _ => Whole(record, fields));

    public JsonFields Records<T>(string name, IReadOnlyList<T>? records, Func<JsonFields, T, JsonFields> fields)
        where T : class
    {
        if (records is null || !writer.Options.Indented)
        {
            return Values(name, records?.Count, (_, i) => Whole(records![i], fields));
        }

        writer.WriteStartArray(name);
        ArrayBufferWriter<byte> line = new();
        using Utf8JsonWriter flat = new(line, writer.Options with { Indented = false });
        JsonFields flatFields = new(flat);
        foreach (T record in records)
        {
            line.Write("\n            "u8[..(1 + (writer.CurrentDepth * writer.Options.IndentSize))]);
            flatFields.Whole(record, fields);
            Splice(flat, line);
        }

        writer.WriteEndArray();
        return this;
    }

    /// <summary>Writes a record as an object.</summary>
    public void Whole<T>(T record, Func<JsonFields, T, JsonFields> fields)
        where T : class
    {
        writer.WriteStartObject();
        fields(this, record);
        writer.WriteEndObject();
    }

    private JsonFields Null(string name)
    {
        writer.WriteNull(name);
        return this;
    }

    private JsonFields Values(string name, int? count, Action<Utf8JsonWriter, int> writeItem)
    {
        if (count is not { } length)
        {
            return Null(name);
        }

        writer.WritePropertyName(name);
        if (!writer.Options.Indented)
        {
            WriteList(writer, length, writeItem);
            return this;
        }

        ArrayBufferWriter<byte> line = new();
        using Utf8JsonWriter flat = new(line, writer.Options with { Indented = false });
        WriteList(flat, length, writeItem);
        Splice(flat, line);
        return this;
    }

    private static void WriteList(Utf8JsonWriter target, int length, Action<Utf8JsonWriter, int> writeItem)
    {
        target.WriteStartArray();
        for (int i = 0; i < length; i++)
        {
            writeItem(target, i);
        }

        target.WriteEndArray();
    }

    /// <summary>Moves what a flat writer has written into this one.</summary>
    private void Splice(Utf8JsonWriter flat, ArrayBufferWriter<byte> line)
    {
        flat.Flush();
        writer.WriteRawValue(line.WrittenSpan, skipInputValidation: true);
        flat.Reset();
        line.ResetWrittenCount();
        if (writer.BytesPending > FlushBytes)
        {
            writer.Flush();
        }
    }
}
