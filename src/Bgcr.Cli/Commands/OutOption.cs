using System.CommandLine;
using Bgcr.Core;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Commands;

/// <summary>Where the results of a spec go.</summary>
internal sealed class OutOption : Option<string>
{
    // The one result file that is named as users name their inputs.
    private const string AnnotatedTree = "tree.nwk";

    public OutOption()
        : base("--out")
    {
        Description = "The folder for the results. For a spec NAME.json the default is NAME-results.";
        HelpName = "DIR";
    }

    public string Read(ParseResult parsed, LocalSpec spec, SpecDocument document)
    {
        string folder = parsed.GetValue(this) ?? DefaultFor(spec.Draft.FileName);
        string annotatedTree = Path.GetFullPath(Path.Combine(folder, AnnotatedTree));
        foreach ((_, string name) in document.Files)
        {
            if (!document.IsBatch && spec.PathOf(name) == annotatedTree)
            {
                throw new InputException(
                    $"The results have a {AnnotatedTree} of their own, which would take this file's place. Choose another --out.", name);
            }
        }

        return folder;
    }

    private static string DefaultFor(string? specFile) => specFile is null
        ? throw new InputException("Name a folder for the results with --out.", field: "out")
        : Path.GetFileNameWithoutExtension(specFile).Replace(".bgcr", "", StringComparison.OrdinalIgnoreCase) + "-results";
}
