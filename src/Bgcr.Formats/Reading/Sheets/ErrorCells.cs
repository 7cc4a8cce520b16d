using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Reading.Sheets;

/// <summary>
/// The cells in which a formula failed. The Excel library gives them as empty, so they are looked up in the
/// xlsx file's XML.
/// </summary>
internal static class ErrorCells
{
    public static bool IsError(ReadOnlySpan<char> text) => text
        is "#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!" or "#CALC!";

    /// <summary>Each error's text by its row and column, counted from 0. The binary formats give none.</summary>
    public static Dictionary<(int Row, int Column), string> Find(ArraySegment<byte> workbook, string sheet)
    {
        if (workbook[0] != 'P')
        {
            return [];
        }

        using ZipArchive archive = new(workbook.AsStream());
        return PartOf(archive, sheet) is { } part && MayHoldErrors(part) ? Read(part) : [];
    }

    private static ZipArchiveEntry? PartOf(ZipArchive archive, string sheet)
    {
        static string? Value(XElement? element, string name) =>
            element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

        XElement? Element(string part, string attribute, string? value)
        {
            using Stream? xml = archive.GetEntry(part)?.Open();
            using XmlReader? reader = xml is null ? null : XmlReader.Create(xml);
            IEnumerable<XElement> elements = reader is null ? [] : XDocument.Load(reader).Descendants();
            return elements.FirstOrDefault(element => Value(element, attribute) == value);
        }

        string? link = Value(Element("xl/workbook.xml", "name", sheet), "id");
        string? target = Value(Element("xl/_rels/workbook.xml.rels", "Id", link), "Target");
        return target is null ? null : archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");
    }

    /// <summary>A search of the bytes, which spares most sheets a second parse.</summary>
    private static bool MayHoldErrors(ZipArchiveEntry part)
    {
        const int Overlap = 2;
        using Stream xml = part.Open();
        byte[] buffer = new byte[1 << 16];
        while (xml.Read(buffer.AsSpan(Overlap)) is int count and > 0)
        {
            ReadOnlySpan<byte> bytes = buffer.AsSpan(0, Overlap + count);
            if (bytes.IndexOf("\"e\""u8) >= 0 || bytes.IndexOf("'e'"u8) >= 0)
            {
                return true;
            }

            bytes[^Overlap..].CopyTo(buffer);
        }

        return false;
    }

    private static Dictionary<(int Row, int Column), string> Read(ZipArchiveEntry part)
    {
        Dictionary<(int Row, int Column), string> errors = [];
        using Stream xml = part.Open();
        using XmlReader reader = XmlReader.Create(xml);
        int row = -1;
        int column = -1;
        while (reader.Read())
        {
            // A row or cell that does not give its place follows the one before.
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = reader["r"] is { } number ? XmlConvert.ToInt32(number) - 1 : row + 1;
                column = -1;
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = reader["r"] is { } place ? ColumnOf(place) : column + 1;
                if (reader["t"] == "e" && reader.ReadToDescendant("v", reader.NamespaceURI) && reader.Read())
                {
                    errors[(row, column)] = reader.Value;
                }
            }
        }

        return errors;
    }

    private static int ColumnOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (number, letter) => (26 * number) + (letter - 'A' + 1)) - 1;
}
