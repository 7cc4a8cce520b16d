using Bgcr.Core.Specs;

namespace Bgcr.Formats.Specs;

/// <summary>A valid spec: one analysis, or a batch of named comparisons over the same files.</summary>
/// <param name="Comparisons">Each with everything that it inherits filled in.</param>
/// <param name="IsBatch">The spec has a list of comparisons, even if only of one.</param>
internal sealed record SpecDocument(IReadOnlyList<AnalysisSpec> Comparisons, bool IsBatch)
{
    /// <summary>The input files, each with its key: table, tree, metadata or taxonomy.</summary>
    public IEnumerable<(string Role, string Name)> Files =>
        from key in SpecKeys.Inputs
        where key.Kind == SpecKind.File
        let name = (string?)key.Get(Comparisons[0])
        where name is not null
        select (key.Name, name);

    /// <summary>A copy with each file renamed by a function of its key and its present name.</summary>
    public SpecDocument RenameFiles(Func<string, string, string> rename)
    {
        IReadOnlyList<AnalysisSpec> renamed = Comparisons;
        foreach ((string role, string name) in Files)
        {
            string newName = rename(role, name);
            renamed = [.. renamed.Select(spec => SpecKeys.Named(role).Set(spec, newName))];
        }

        return this with { Comparisons = renamed };
    }
}
