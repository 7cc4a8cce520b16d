using System.Security.Cryptography;

namespace Bgcr.Formats.Writing;

/// <summary>
/// What we last wrote into a folder, kept there in a hidden file. A file is ours to replace or delete only while it has the listed hash.
/// </summary>
internal sealed class FolderManifest
{
    public const string FileName = ".bgcr-files";

    private const string FolderMark = "folder";

    /// <summary>The SHA-256 of each file, by name.</summary>
    public Dictionary<string, string> Files { get; } = [];

    /// <summary>The folders of a batch's comparisons, each with a manifest of its own.</summary>
    public HashSet<string> Folders { get; } = [];

    public static FolderManifest Read(string folder)
    {
        FolderManifest manifest = new();
        string path = Path.Combine(folder, FileName);
        foreach (string line in File.Exists(path) ? File.ReadAllLines(path) : [])
        {
            if (line.Split(' ') is [FolderMark, string subfolder] && BatchSummary.IsFolder(subfolder))
            {
                manifest.Folders.Add(subfolder);
            }
            else if (line.Split(' ') is [string hash, string name] && IsFileName(name))
            {
                manifest.Files[name] = hash;
            }
        }

        return manifest;
    }

    /// <summary>Whether a result file could have this name, so that it cannot lead out of its folder.</summary>
    public static bool IsFileName(string name) => name.Split('.') is { Length: > 1 } parts && parts.All(BatchSummary.IsFolder);

    public static string HashOf(string path)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public void Write(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (Files.Count + Folders.Count == 0)
        {
            File.Delete(path);
        }
        else
        {
            File.WriteAllLines(path, [.. Files.Keys.Order(StringComparer.Ordinal).Select(name => $"{Files[name]} {name}"),
                .. Folders.Select(name => $"{FolderMark} {name}")]);
        }
    }
}
