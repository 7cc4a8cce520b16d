namespace Bgcr.Core;

/// <summary>A fault in the user's files or spec. The message names the file, the place and the remedy. Trying again cannot help.</summary>
public sealed class InputException : Exception
{
    /// <summary>Describes a fault.</summary>
    /// <param name="problem">What is wrong and how to mend it, in whole sentences.</param>
    /// <param name="file">The file at fault, as the user named it.</param>
    /// <param name="line">The line of that file, counted from 1.</param>
    /// <param name="field">The column or spec key at fault.</param>
    /// <param name="innerException">The error that revealed the fault.</param>
    public InputException(string problem, string? file = null, int? line = null, string? field = null, Exception? innerException = null)
        : base(Locate(file, line) + problem, innerException)
    {
        Problem = problem;
        File = file;
        Line = line;
        Field = field;
    }

    /// <summary>The message without the file and line.</summary>
    public string Problem { get; }

    /// <summary>The file at fault, as the user named it.</summary>
    public string? File { get; }

    /// <summary>The line of that file, counted from 1.</summary>
    public int? Line { get; }

    /// <summary>The column or spec key at fault.</summary>
    public string? Field { get; }

    private static string Locate(string? file, int? line) => (file, line) switch
    {
        (null, _) => "",
        (_, null) => $"{file}: ",
        _ => $"{file}, line {line}: ",
    };
}
