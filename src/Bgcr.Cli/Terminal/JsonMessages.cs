using System.Buffers;
using System.Text;
using System.Text.Json;
using Bgcr.Core;
using Bgcr.Core.Work;

namespace Bgcr.Cli.Terminal;

/// <summary>
/// Messages for a program: one JSON object a line, with spec keys left in backticks for it to respell.
/// The lines are ASCII, so no console's code page can damage them.
/// </summary>
internal static class JsonMessages
{
    public static void Summary(string text) =>
        Console.Out.WriteLine(Line("summary", json => json.WriteString("message", text)));

    public static void Say(string type, string text, string? code) => Send(type, json =>
    {
        json.WriteString("message", text);
        WriteIfKnown(json, "code", code);
    });

    public static void Fault(InputException fault) => Send("error", json =>
    {
        json.WriteString("message", fault.Message);
        json.WriteString("problem", fault.Problem);
        WriteIfKnown(json, "file", fault.File);
        WriteIfKnown(json, "field", fault.Field);
        if (fault.Line is int line)
        {
            json.WriteNumber("line", line);
        }
    });

    public static void Progress(WorkProgress progress) => Send("progress", json =>
    {
        json.WriteString("stage", progress.Stage);
        json.WriteNumber("done", progress.Done);
        json.WriteNumber("total", progress.Total);
    });

    private static void Send(string type, Action<Utf8JsonWriter> writeFields) =>
        Console.Error.WriteLine(Line(type, writeFields));

    private static string Line(string type, Action<Utf8JsonWriter> writeFields)
    {
        ArrayBufferWriter<byte> bytes = new();
        using (Utf8JsonWriter json = new(bytes))
        {
            json.WriteStartObject();
            json.WriteString("type", type);
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.ASCII.GetString(bytes.WrittenSpan);
    }

    private static void WriteIfKnown(Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }
}
