using System.Globalization;
using Bgcr.Core.Data;
using Bgcr.Core.Specs;

namespace Bgcr.Core.Preparation;

/// <summary>A metadata column with its type and its missing cells. Rows are those of the metadata, and the type follows from all of them.</summary>
internal sealed class TypedColumn
{
    // Words among numbers are strays, not levels, where the numbers are this varied or the words this rare.
    private const int VariedNumbers = 5;
    private const double RareWords = 0.05;

    private readonly bool[] missing;

    private TypedColumn(MetadataColumn column, ColumnType? chosen, MissingValues missingValues)
    {
        Name = column.Name;
        Cells = column.Cells;
        missing = new bool[Cells.Length];
        Numbers = new double[Cells.Length];

        // Most columns hold a few spellings many times, so each is read once.
        Dictionary<string, Spelling> spellings = [];
        for (int row = 0; row < Cells.Length; row++)
        {
            if (!spellings.TryGetValue(Cells[row], out Spelling? spelling))
            {
                spellings[Cells[row]] = spelling = new Spelling(Cells[row], missingValues);
            }

            spelling.Cells++;
            missing[row] = spelling.IsMissing;
            Numbers[row] = spelling.Number;
        }

        IsInferred = chosen is null;
        Type = chosen ?? InferType(spellings.Values);
        if (Type == ColumnType.Numeric)
        {
            for (int row = 0; row < Cells.Length; row++)
            {
                missing[row] |= double.IsNaN(Numbers[row]) && spellings[Cells[row]].IsNone;
            }
        }
    }

    public string Name { get; }

    public string[] Cells { get; }

    /// <summary>Each cell as a number; NaN where it is missing or is none.</summary>
    public double[] Numbers { get; }

    public ColumnType Type { get; }

    /// <summary>Neither the spec nor the file chose the type.</summary>
    public bool IsInferred { get; }

    /// <summary>The spec's choice of type comes first, then the file's, then what the cells look like.</summary>
    public static TypedColumn Of(MetadataColumn column, AnalysisSpec spec)
    {
        ColumnType? chosen = spec.Categorical.Contains(column.Name) ? ColumnType.Categorical
            : spec.Numeric.Contains(column.Name) ? ColumnType.Numeric
            : column.DeclaredType;
        return new TypedColumn(column, chosen, new MissingValues(spec.Missing, usesStandard: !column.HasNoMissing));
    }

    /// <summary>The finite number that a text spells, or NaN.</summary>
    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : double.NaN;

    public bool IsMissing(int row) => missing[row];

    /// <summary>The cell is a word in a numeric column, which is an error wherever its number is needed.</summary>
    public bool IsStray(int row) => Type == ColumnType.Numeric && !missing[row] && double.IsNaN(Numbers[row]);

    /// <summary>The distinct cells of these rows that are not missing, in ordinal order.</summary>
    public string[] Levels(IEnumerable<int> rows)
    {
        HashSet<string> seen = [];
        foreach (int row in rows)
        {
            if (!missing[row])
            {
                seen.Add(Cells[row]);
            }
        }

        string[] levels = [.. seen];
        Array.Sort(levels, StringComparer.Ordinal);
        return levels;
    }

    public string[] Levels() => Levels(Enumerable.Range(0, Cells.Length));

    private static ColumnType InferType(IEnumerable<Spelling> spellings)
    {
        int numbers = 0, words = 0, numberCells = 0, wordCells = 0;
        foreach (Spelling spelling in spellings)
        {
            if (!double.IsNaN(spelling.Number))
            {
                (numbers, numberCells) = (numbers + 1, numberCells + spelling.Cells);
            }
            else if (!spelling.IsMissing && !spelling.IsNone)
            {
                (words, wordCells) = (words + 1, wordCells + spelling.Cells);
            }
        }

        bool wordsAreStrays = wordCells <= RareWords * (numberCells + wordCells) || (numbers >= VariedNumbers && numbers > words);
        return numberCells > wordCells && wordsAreStrays ? ColumnType.Numeric : ColumnType.Categorical;
    }

    private sealed class Spelling(string text, MissingValues missingValues)
    {
        public bool IsMissing { get; } = missingValues.Contains(text);

        public bool IsNone { get; } = missingValues.IsNone(text);

        public double Number { get; } = missingValues.Contains(text) ? double.NaN : ParseNumber(text);

        public int Cells { get; set; }
    }
}
