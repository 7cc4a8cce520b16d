using System.Text.Encodings.Web;
using System.Text.Json;
using Bgcr.Core;

namespace Bgcr.Formats.Writing;

/// <summary>
/// Lays out a result: a line for each field, and for each record of a list. Fully indented, a large study would take millions of lines.
/// </summary>
internal sealed class JsonLines(Stream output)
{
    // The file is never pasted into a page, so taxa and conditions such as age>=18 can stay readable.
    private static readonly JsonWriterOptions Flat = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    private int depth;
    private bool isInText;
    private bool isEscaped;

    /// <summary>Writes the one object that <paramref name="write"/> gives.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> write)
    {
        BufferedStream output = new(stream, 1 << 16);
        using (Utf8JsonWriter writer = new(new ChunkWriter(new JsonLines(output).Add), Flat))
        {
            write(writer);
        }

        output.WriteByte((byte)'\n');
        output.Flush();
    }

    private void Add(ReadOnlySpan<byte> json)
    {
        int copied = 0;
        for (int place = NextMark(json, 0); place < json.Length; place = NextMark(json, place + 1))
        {
            ReadOnlySpan<byte> spaced = ((char)json[place], depth) switch
            {
                ('{', 0) => "{\n  "u8,
                (':', 1) => ": "u8,
                (',', 1) => ",\n  "u8,
                ('{', 2) => "\n    {"u8,
                ('}', 1) => "\n}"u8,
                _ => [],
            };
            depth += (char)json[place] switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            if (!spaced.IsEmpty)
            {
                output.Write(json[copied..place]);
                output.Write(spaced);
                copied = place + 1;
            }
        }

        output.Write(json[copied..]);
    }

    /// <summary>The place of the next bracket, or of the next separator of the outermost object; the end if there is none.</summary>
    private int NextMark(ReadOnlySpan<byte> json, int place)
    {
        while (place < json.Length)
        {
            ReadOnlySpan<byte> rest = json[place..];
            int skipped = isEscaped ? 0
                : isInText ? rest.IndexOfAny((byte)'"', (byte)'\\')
                : rest.IndexOfAny(depth > 1 ? "\"{}[]"u8 : "\"{}[],:"u8);
            if (skipped < 0)
            {
                break;
            }

            place += skipped;
            if (!isInText && json[place] != '"')
            {
                return place;
            }

            isInText ^= !isEscaped && json[place] == '"';
            isEscaped = !isEscaped && json[place] == '\\';
            place++;
        }

        return json.Length;
    }
}
