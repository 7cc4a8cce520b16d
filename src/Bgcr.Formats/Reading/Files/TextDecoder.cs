using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Bgcr.Core;

namespace Bgcr.Formats.Reading.Files;

/// <summary>
/// Turns bytes into text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A byte that is not UTF-8 is read as
/// Windows-1252, which is what Excel's plain CSV is in the Americas and western Europe.
/// </summary>
internal static class TextDecoder
{
    /// <summary>Decodes a whole file and drops its byte-order mark.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="file">Where to warn of a guessed code page.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, InputFile? file = null)
    {
        if (WideEncodingOf(bytes) is { } wide)
        {
            return wide.GetString(bytes).TrimStart('\uFEFF');
        }

        bytes = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        char[] text = new char[bytes.Length];
        return new string(text, 0, DecodeNarrow(bytes, text, isFinal: true, file).Written);
    }

    /// <summary>The same text as UTF-8 without a byte-order mark, which is what the JSON reader needs.</summary>
    public static ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> bytes, InputFile? file = null) =>
        WideEncodingOf(bytes) is null && !bytes.StartsWith(Encoding.UTF8.Preamble) && Utf8.IsValid(bytes)
            ? bytes
            : Encoding.UTF8.GetBytes(Decode(bytes, file));

    /// <summary>Decodes as it reads. A byte-order mark may come through.</summary>
    public static TextReader Open(Content content, InputFile file) =>
        WideEncodingOf(content.Head) is { } wide ? new StreamReader(content, wide, false, 1 << 16) : new NarrowReader(content, file);

    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static (int Read, int Written) DecodeNarrow(ReadOnlySpan<byte> bytes, Span<char> text, bool isFinal, InputFile? file)
    {
        int read = 0;
        int written = 0;
        int firstGuess = -1;
        while (true)
        {
            OperationStatus status = Utf8.ToUtf16(bytes[read..], text[written..], out int taken, out int given, false, isFinal);
            read += taken;
            written += given;
            if (status != OperationStatus.InvalidData || written == text.Length)
            {
                break;
            }

            firstGuess = firstGuess < 0 ? written : firstGuess;
            written += CodePage.Western.GetChars(bytes.Slice(read++, 1), text[written..]);
        }

        if (firstGuess >= 0 && file is not null)
        {
            WarnOfGuess(text[..written], firstGuess, file);
        }

        return (read, written);
    }

    private static void WarnOfGuess(ReadOnlySpan<char> text, int place, InputFile file)
    {
        SearchValues<char> breaks = SearchValues.Create("\t\r\n,;\"");
        ReadOnlySpan<char> word = text[(text[..place].LastIndexOfAny(breaks) + 1)..];
        word = word.IndexOfAny(breaks) is int end and >= 0 ? word[..end] : word;
        file.WarnOnce(
            "encoding-guessed",
            $"The text is not UTF-8, so it was read as Windows-1252. If {Phrases.Quote(word)} looks wrong, save the file as UTF-8.");
    }

    /// <summary>A class of its own, so that the code pages load only when one is needed.</summary>
    private static class CodePage
    {
        public static Encoding Western { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
    }

    private sealed class NarrowReader(Stream source, InputFile file) : TextReader
    {
        private const int LongestSequence = 4;
        private readonly byte[] bytes = new byte[1 << 16];
        private int start;
        private int end;
        private bool isFinal;

        /// <summary>Needs room for two characters.</summary>
        public override int Read(Span<char> buffer)
        {
            if (end - start < LongestSequence && !isFinal)
            {
                bytes.AsSpan(start..end).CopyTo(bytes);
                (start, end) = (0, end - start);
                int count = source.ReadAtLeast(bytes.AsSpan(end), LongestSequence, throwOnEndOfStream: false);
                end += count;
                isFinal = count < LongestSequence;
            }

            (int read, int written) = DecodeNarrow(bytes.AsSpan(start..end), buffer, isFinal, file);
            start += read;
            return written;
        }
    }
}
