using System.Text;
using Bgcr.Core;

namespace Bgcr.Reports.Markup;

/// <summary>Result files of UTF-8 text, written only when a host asks for them.</summary>
internal static class TextFile
{
    public static OutputFile Html(string name, Action<TextWriter> write) => Of(name, "text/html; charset=utf-8", write);

    public static OutputFile Svg(string name, Action<TextWriter> write) => Of(name, "image/svg+xml", write);

    public static OutputFile Plain(string name, Action<TextWriter> write) => Of(name, "text/plain; charset=utf-8", write);

    private static OutputFile Of(string name, string contentType, Action<TextWriter> write) => new(name, contentType, stream =>
    {
        using StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });
}
