using System.Text.Encodings.Web;
using System.Text.Json;

namespace Bgcr.Formats.Specs;

/// <summary>The layout of every JSON file that we write, the same on every system.</summary>
internal static class JsonOutput
{
    public const string ContentType = "application/json";

    // These files are never pasted into a page, so taxa and conditions such as age>=18 can stay readable.
    private static readonly JsonWriterOptions Layout = new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (Utf8JsonWriter writer = new(stream, Layout))
        {
            write(writer);
        }

        stream.WriteByte((byte)'\n');
    }
}
