using Bgcr.Core;

namespace Bgcr.Formats.Specs;

/// <summary>Opens the files that a user names on this machine.</summary>
internal static class InputFiles
{
    /// <param name="name">The file as the user wrote it.</param>
    /// <param name="folder">What a relative name starts from; empty for the current folder.</param>
    public static Stream Open(string name, string folder = "")
    {
        string path = name.Length > 0 ? Path.Combine(folder, name) : throw new InputException("A file's name is empty. Name the file.");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string problem = exception switch
            {
                _ when Directory.Exists(path) => "This is a folder. Name a file inside it.",
                FileNotFoundException or DirectoryNotFoundException when folder.Length > 0 && !Path.IsPathRooted(name) =>
                    $"There is no such file in {folder}. A spec's paths start from the spec's own folder.",
                FileNotFoundException or DirectoryNotFoundException => "There is no such file. Check the name and the folder.",
                _ => $"The file cannot be opened. {exception.Message}",
            };
            throw new InputException(problem, name, innerException: exception);
        }
    }

    public static SpecDraft ReadSpec(string path)
    {
        using Stream json = Open(path);
        return SpecReader.ReadDraft(json, path);
    }
}
