using System.Text.RegularExpressions;

namespace Bgcr.Cli.Tests;

public sealed partial class FolderFlowTests
{
    /// <summary>Unused usings fail the build, so the namespaces that a file names are the folders on which it depends.</summary>
    [Theory]
    [InlineData("Bgcr.Core")]
    [InlineData("Bgcr.Formats")]
    [InlineData("Bgcr.Reports")]
    [InlineData("Bgcr.Cli")]
    [InlineData("Bgcr.Functions")]
    public void A_folder_uses_only_those_that_the_development_page_draws_before_it(string project)
    {
        string drawn = Regex.Match(File.ReadAllText(Repository.PathOf("docs/development.md")), $@"(?m)^    {project} +(.*(\n {{5,}}.*)*)").Groups[1].Value;
        string[] flow = [.. drawn.Split('>', StringSplitOptions.TrimEntries).Select(folder => $"{project}.{folder.Replace('/', '.')}")];
        string root = Repository.PathOf($"src/{project}");

        IEnumerable<string> upstream =
            from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetDirectoryName(Path.GetRelativePath(root, path))!.Replace(Path.DirectorySeparatorChar, '.')
            where folder.Split('.')[0] is not ("" or "bin" or "obj")
            from used in Usings().Matches(File.ReadAllText(path)).Select(match => match.Groups[1].Value).Append($"{project}.{folder}")
            where used.StartsWith(project + ".", StringComparison.Ordinal)
            where !flow.Contains(used) || Array.IndexOf(flow, used) > Array.IndexOf(flow, $"{project}.{folder}")
            select $"{folder}/{Path.GetFileName(path)} uses {used}";

        Assert.Empty(upstream);
    }

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Usings();
}
