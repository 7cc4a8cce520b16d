using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Bgcr.Formats.Writing;

/// <summary>
/// Lays out a result: a line for each field, and for each record of a list. Fully indented, a large study would take millions of lines.
/// </summary>
internal static class JsonLines
{
    // The file is never pasted into a page, so taxa and conditions such as age>=18 can stay readable.
    private static readonly JsonWriterOptions Flat = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    /// <summary>Writes the one object that <paramref name="write"/> gives.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> write)
    {
        ArrayBufferWriter<byte> flat = new(1 << 16);
        using (Utf8JsonWriter writer = new(flat, Flat))
        {
            write(writer);
        }

        BufferedStream output = new(stream, 1 << 16);
        ReadOnlySpan<byte> json = flat.WrittenSpan;
        Utf8JsonReader reader = new(json);
        int copied = 0;
        while (reader.Read())
        {
            ReadOnlySpan<byte> lineBreak = (reader.TokenType, reader.CurrentDepth) switch
            {
                (JsonTokenType.PropertyName, 1) => "\n  "u8,
                (JsonTokenType.StartObject, 2) => "\n    "u8,
                (JsonTokenType.EndObject, 0) => "\n"u8,
                _ => [],
            };
            if (!lineBreak.IsEmpty)
            {
                output.Write(json[copied..(int)reader.TokenStartIndex]);
                output.Write(lineBreak);
                copied = (int)reader.TokenStartIndex;
            }

            if (reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
            {
                output.Write(json[copied..(int)reader.BytesConsumed]);
                output.WriteByte((byte)' ');
                copied = (int)reader.BytesConsumed;
            }
        }

        output.Write(json[copied..]);
        output.WriteByte((byte)'\n');
        output.Flush();
    }
}
