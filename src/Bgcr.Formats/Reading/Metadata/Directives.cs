using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Sheets;

namespace Bgcr.Formats.Reading.Metadata;

/// <summary>QIIME 2's <c>#q2:types</c> and <c>#q2:missing</c> rows, which may stand only between the header and the samples.</summary>
internal sealed class Directives
{
    private const string Prefix = "#q2:";
    private readonly Sheet sheet;
    private readonly InputFile file;
    private readonly HashSet<string> seen = [];

    public Directives(Sheet sheet, InputFile file)
    {
        this.sheet = sheet;
        this.file = file;
        Types = new ColumnType?[sheet.Header.Length];
        HasNoMissing = new bool[sheet.Header.Length];
        sheet.Preamble.ForEach(row => Read(row, afterData: true));
    }

    public ColumnType?[] Types { get; }

    public bool[] HasNoMissing { get; }

    /// <summary>Takes in a comment row, which may be a directive.</summary>
    public void Read(Row row, bool afterData)
    {
        if (!row[0].StartsWith(Prefix))
        {
            return;
        }

        string name = row.Text(0);
        string? problem = name is not (Prefix + "types" or Prefix + "missing") ? "is unknown. Use #q2:types or #q2:missing, or remove the row"
            : afterData ? "is out of place. Move it to just below the header"
            : !seen.Add(name) ? "is repeated. Keep one"
            : null;
        if (problem is not null)
        {
            throw file.Fault($"The directive {Phrases.Quote(name)} {problem}.", row.Line);
        }

        sheet.CheckNotTooWide(row);
        for (int column = 1; column < Types.Length; column++)
        {
            if (name == Prefix + "types")
            {
                Types[column] = row.Text(column).ToLowerInvariant() switch
                {
                    "" => null,
                    "numeric" => ColumnType.Numeric,
                    "categorical" => ColumnType.Categorical,
                    _ => throw Unknown(row, column, "type", "numeric or categorical"),
                };
            }
            else
            {
                HasNoMissing[column] = row[column] switch
                {
                    "" or "blank" or "INSDC:missing" => false,
                    "no-missing" => true,
                    _ => throw Unknown(row, column, "missing-value scheme", "blank, INSDC:missing or no-missing"),
                };
            }
        }
    }

    private InputException Unknown(Row row, int column, string what, string choices) => file.Fault(
        $"Column {Phrases.Quote(sheet.Header[column])} has the unknown {what} {Phrases.Quote(row[column])}. Write {choices}.", row.Line, sheet.Header[column]);
}
