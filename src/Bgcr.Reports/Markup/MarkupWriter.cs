using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Bgcr.Reports.Markup;

/// <summary>
/// Writes HTML or SVG from interpolated strings. The literal parts are markup and every hole is escaped,
/// so users' text stays text without anyone having to remember it. Attributes that hold a hole must be quoted.
/// </summary>
internal sealed class MarkupWriter(TextWriter writer)
{
    /// <summary>Writes the markup and ends the line.</summary>
    public void Write([InterpolatedStringHandlerArgument("")] Handler markup) => writer.Write('\n');

    /// <summary>Writes the markup and adds no white space.</summary>
    public void Inline([InterpolatedStringHandlerArgument("")] Handler markup) => _ = (markup, writer);

    /// <summary>For our own text alone: nothing is escaped.</summary>
    public void Raw(string markup) => writer.Write(markup);

    /// <inheritdoc cref="Raw"/>
    public void RawAscii(ReadOnlySpan<byte> markup)
    {
        Span<char> text = stackalloc char[1 << 11];
        for (int length; !markup.IsEmpty; markup = markup[length..])
        {
            length = Encoding.ASCII.GetChars(markup[..Math.Min(markup.Length, text.Length)], text);
            writer.Write(text[..length]);
        }
    }

    private void Escape(string? text)
    {
        foreach (char character in text ?? "")
        {
            string? replacement = character switch
            {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                '"' => "&quot;",
                '\'' => "&#39;",
                (< ' ' and not '\n') or '\uFFFE' or '\uFFFF' => " ", // XML has no way to write these.
                _ => null,
            };
            if (replacement is null)
            {
                writer.Write(character);
            }
            else
            {
                writer.Write(replacement);
            }
        }
    }

    [InterpolatedStringHandler]
    internal readonly struct Handler
    {
        private readonly MarkupWriter target;

        public Handler(int literalLength, int formattedCount, MarkupWriter target) => this.target = target;

        public void AppendLiteral(string markup) => target.Raw(markup);

        public void AppendFormatted(string? text) => target.Escape(text);

        public void AppendFormatted(Message message)
        {
            // With an odd number of backticks, one is the user's own.
            string[] parts = message.Text.AsSpan().Count('`') % 2 == 0 ? message.Text.Split('`') : [message.Text];
            for (int part = 0; part < parts.Length; part++)
            {
                target.Raw(part == 0 ? "" : part % 2 == 1 ? "<code>" : "</code>");
                target.Escape(parts[part]);
            }
        }

        public void AppendFormatted(long number) => target.Raw(number.ToString(CultureInfo.InvariantCulture));

        /// <summary>A coordinate, to a hundredth of a pixel.</summary>
        public void AppendFormatted(double number) => target.Raw(Math.Round(number, 2).ToString(CultureInfo.InvariantCulture));
    }
}
