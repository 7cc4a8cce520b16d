using System.Security;

namespace Bgcr.Formats.Tests.Reading;

/// <summary>The smallest workbook that a spreadsheet opens, from comma-separated lines.</summary>
/// <param name="Name">The sheet's name.</param>
/// <param name="Rows">Its cells. One that starts with # is an error.</param>
/// <param name="Merged">Ranges such as B2:B3.</param>
internal sealed record Xlsx(string Name, string Rows, params string[] Merged)
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static Bytes Of(params Xlsx[] sheets)
    {
        string Each(Func<int, string> element) => string.Concat(Enumerable.Range(1, sheets.Length).Select(element));
        string names = Each(number => $"<sheet name=\"{sheets[number - 1].Name}\" sheetId=\"{number}\" r:id=\"r{number}\"/>");
        string links = Each(number => $"<Relationship Id=\"r{number}\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet{number}.xml\"/>");
        return Bytes.Zip([
            ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Links}\"><sheets>{names}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{links}</Relationships>"),
            .. sheets.Select((sheet, index) => ($"xl/worksheets/sheet{index + 1}.xml", (Bytes)sheet.Xml()))]);
    }

    private static string Cell(string text, string place) => text switch
    {
        "" => "",
        ['#', ..] => $"<c r=\"{place}\" t=\"e\"><f>1/0</f><v>{text}</v></c>",
        [>= '0' and <= '9', ..] => $"<c r=\"{place}\"><v>{text}</v></c>",
        _ => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
    };

    private string Xml()
    {
        string Cells(string line, int row) => string.Concat(line.Split(',').Select((text, column) => Cell(text, $"{(char)('A' + column)}{row}")));
        string rows = string.Concat(Rows.TrimEnd('\n').Split('\n').Select((line, index) => $"<row r=\"{index + 1}\">{Cells(line, index + 1)}</row>"));
        string ranges = string.Concat(Merged.Select(range => $"<mergeCell ref=\"{range}\"/>"));
        return $"<worksheet xmlns=\"{Main}\"><sheetData>{rows}</sheetData>{(ranges == "" ? "" : $"<mergeCells>{ranges}</mergeCells>")}</worksheet>";
    }
}
