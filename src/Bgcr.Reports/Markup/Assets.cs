using System.Text;

namespace Bgcr.Reports.Markup;

/// <summary>The style sheets and scripts in the Assets folder, which pages carry inside them.</summary>
internal static class Assets
{
    public static string Text(string name)
    {
        using StreamReader reader = new(typeof(Assets).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    /// <summary>Joins modules into one by leaving out their one-line imports. So each must follow those it imports, and names must not repeat.</summary>
    public static string Script(IReadOnlyList<string> modules)
    {
        StringBuilder script = new();
        foreach (string module in modules)
        {
            foreach (string line in Text(module).Split('\n'))
            {
                if (!line.StartsWith("import ", StringComparison.Ordinal))
                {
                    script.Append(line).Append('\n');
                }
            }
        }

        return script.ToString();
    }
}
