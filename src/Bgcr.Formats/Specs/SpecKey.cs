using System.Text.Json;
using Bgcr.Core.Specs;

namespace Bgcr.Formats.Specs;

/// <summary>What a key holds, and so the type of its boxed value.</summary>
internal enum SpecKind
{
    /// <summary>A string.</summary>
    Text,

    /// <summary>A string that names an input file.</summary>
    File,

    /// <summary>One of the key's words, as a string.</summary>
    Choice,

    /// <summary>A bool.</summary>
    Switch,

    /// <summary>A double with no fraction.</summary>
    Integer,

    /// <summary>A double, or one of the key's words.</summary>
    Number,

    /// <summary>A list of strings, which a flag gives with commas between them.</summary>
    Names,

    /// <summary>A list of strings that may hold commas, so a flag gives one at a time.</summary>
    Phrases,

    /// <summary>A list of doubles.</summary>
    Numbers,
}

/// <summary>One key of the spec. The JSON reader and writer, the flags, the schema and the validator all work from these.</summary>
/// <param name="Name">The JSON key.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Placeholder">Stands for the value in a flag's help.</param>
/// <param name="Help">One or two sentences for the help and the schema.</param>
/// <param name="Get">Its value in a spec; null where unset.</param>
/// <param name="Set">A copy of a spec with the value set.</param>
internal sealed record SpecKey(
    string Name,
    SpecKind Kind,
    string Placeholder,
    string Help,
    Func<AnalysisSpec, object?> Get,
    Func<AnalysisSpec, object, AnalysisSpec> Set)
{
    public NumberRange? Range { get; init; }

    public IReadOnlyList<string> Words { get; init; } = [];

    public string Flag => "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(Name);

    public bool IsList => Kind is SpecKind.Names or SpecKind.Phrases or SpecKind.Numbers;

    /// <summary>What a value must be, as a phrase that follows "must be".</summary>
    public string Expectation => Kind switch
    {
        SpecKind.Choice => "one of " + string.Join(", ", Words),
        SpecKind.Switch => "true or false",
        SpecKind.Integer => $"a whole number {Range}",
        SpecKind.Number => $"a number {Range}" + string.Concat(Words.Select(word => $", or the word {word}")),
        SpecKind.Numbers => $"a list of numbers {Range}",
        SpecKind.Names or SpecKind.Phrases => "a list of texts, such as [\"a\", \"b\"]",
        _ => "a text",
    };
}
