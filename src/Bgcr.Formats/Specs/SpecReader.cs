using System.Text;
using Bgcr.Core;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Specs;

/// <summary>Reads a JSON spec. Every fault is an <see cref="InputException"/> that names the line and the key.</summary>
internal static class SpecReader
{
    public const int MostBytes = 1 << 20;

    public const int MostComparisons = 1000;

    /// <summary>Reads and validates a spec.</summary>
    public static SpecDocument Read(ReadOnlySpan<byte> json, string fileName) => ReadDraft(json, fileName).Complete();

    /// <summary>Reads a spec that may still lack keys.</summary>
    public static SpecDraft ReadDraft(ReadOnlySpan<byte> json, string fileName)
    {
        if (json.Length > MostBytes)
        {
            throw new InputException(
                "This is too large to be a spec: the limit is 1 MiB. A spec names the data files; it does not hold them.", fileName);
        }

        InputFile file = new(InputRole.Spec, fileName);
        string text = TextDecoder.Decode(json, file).Replace("\r\n", "\n").Replace('\r', '\n');
        SpecDraft draft = new SpecParser(Encoding.UTF8.GetBytes(text), fileName).Parse();
        return draft with { Warnings = file.Warnings };
    }

    /// <summary>Reads no more of a stream than a spec can fill.</summary>
    public static SpecDraft ReadDraft(Stream json, string fileName)
    {
        byte[] buffer = GC.AllocateUninitializedArray<byte>(MostBytes + 1);
        return ReadDraft(buffer.AsSpan(0, json.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)), fileName);
    }
}
