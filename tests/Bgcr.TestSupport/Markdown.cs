namespace Bgcr.TestSupport;

/// <summary>Takes examples out of the docs, so that tests can run them.</summary>
public static class Markdown
{
    public static IEnumerable<string> CodeBlocks(string page, string language) =>
        File.ReadAllText(Repository.PathOf(page)).Split($"```{language}\n").Skip(1).Select(rest => rest[..rest.IndexOf("```", StringComparison.Ordinal)]);
}
