using System.Globalization;
using System.Text;

namespace Bgcr.Formats.Writing;

/// <summary>Writes tab-separated rows that R, pandas and spreadsheets read alike. An absent value is an empty cell.</summary>
internal sealed class TsvWriter(Stream stream) : IDisposable
{
    public const string ContentType = "text/tab-separated-values; charset=utf-8";

    private readonly StreamWriter writer = new(stream, new UTF8Encoding(false), bufferSize: 1 << 15, leaveOpen: true);
    private bool inRow;

    /// <summary>A text as one cell, in quotes where it needs them.</summary>
    public static string Quoted(string text) => text.AsSpan().ContainsAny("\t\n\r\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;

    /// <summary>Writes a text. One that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public TsvWriter Text(string? text)
    {
        StartCell();
        text ??= "";
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        writer.Write(Quoted(text));
        return this;
    }

    public TsvWriter Texts(params IEnumerable<string?> texts)
    {
        foreach (string? text in texts)
        {
            Text(text);
        }

        return this;
    }

    /// <summary>Writes the shortest digits that read back as the same number.</summary>
    public TsvWriter Number(double? number)
    {
        StartCell();
        Span<char> digits = stackalloc char[32];
        if (number is { } value && value.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
        {
            writer.Write(digits[..length]);
        }

        return this;
    }

    /// <summary>In capitals, which alone R reads as logical.</summary>
    public TsvWriter Truth(bool? truth) => Text(truth switch { true => "TRUE", false => "FALSE", null => null });

    public void EndRow()
    {
        writer.Write('\n');
        inRow = false;
    }

    public void Dispose() => writer.Dispose();

    private void StartCell()
    {
        if (inRow)
        {
            writer.Write('\t');
        }

        inRow = true;
    }
}
