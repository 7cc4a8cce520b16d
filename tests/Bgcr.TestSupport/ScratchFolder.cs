namespace Bgcr.TestSupport;

/// <summary>A temporary folder that is deleted with all that it holds.</summary>
public sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("bgcr-test-").FullName;

    /// <summary>The full path of something inside it.</summary>
    public string this[string relativePath] => Path.Combine(Root, relativePath);

    public string Read(string relativePath) => File.ReadAllText(this[relativePath]);

    /// <returns>The file's full path.</returns>
    public string Write(string relativePath, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relativePath])!);
        File.WriteAllText(this[relativePath], text);
        return this[relativePath];
    }

    /// <summary>Copies the bundled example into a folder inside it.</summary>
    public void AddExample(string folder = "")
    {
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples/synthetic")))
        {
            Write(Path.Combine(folder, Path.GetFileName(file)), File.ReadAllText(file));
        }
    }

    /// <summary>The files at any depth under a folder inside it, but for the lists of written files, in order.</summary>
    public string[] Files(string folder = "") =>
    [
        .. Directory.GetFiles(this[folder], "*", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(path) != ".bgcr-files")
            .Select(path => Path.GetRelativePath(this[folder], path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
