using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Formats.Specs;

namespace Bgcr.Cli.Terminal;

/// <summary>What goes to standard error. Control characters in users' text are replaced, so that they cannot drive the terminal.</summary>
internal static class Messages
{
    public static void Note(string text) => Console.Error.WriteLine(Printable(KeyMentions.AsFlags(text)));

    public static void Error(string text) => Note($"error: {text}");

    public static void Warning(string text) => Note($"warning: {text}");

    public static void Warnings(IEnumerable<Warning> warnings)
    {
        foreach (Warning warning in warnings)
        {
            Warning(warning.Message);
        }
    }

    public static void Bug(Exception bug) => Error($"Bgcr {Product.Version} has a bug. Please report it with the lines below.\n{bug}");

    public static string Printable(string text) => string.Create(text.Length, text, (letters, source) =>
    {
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsControl(source[i]) && source[i] != '\n' ? ' ' : source[i];
        }
    });
}
