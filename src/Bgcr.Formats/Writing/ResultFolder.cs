using Bgcr.Core;
using Bgcr.Core.Work;

namespace Bgcr.Formats.Writing;

/// <summary>
/// Writes one run's files into a folder. They wait in a hidden folder until all are whole, and then replace the earlier run's.
/// A file that we did not write, or that was edited since, is never overwritten or deleted.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const string StagingName = ".bgcr-partial";

    private readonly string root;
    private readonly bool rootIsNew;
    private readonly FileStream exclusive;
    private readonly Dictionary<string, FolderManifest> staged = new() { [""] = new() };
    private readonly List<string> notes = [];

    /// <summary>Claims the folder at once, so that no work is done for a place that cannot take it.</summary>
    public ResultFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            throw new InputException($"The results need a folder, and \"{path}\" is not one. Choose another name.");
        }

        root = path;
        rootIsNew = !Directory.Exists(path);
        try
        {
            Directory.CreateDirectory(Staging);
            exclusive = new(Path.Combine(Staging, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string problem = Directory.Exists(Staging) && exception is IOException
                ? "Another run is writing its results here. Wait for it, or choose another folder."
                : $"The results cannot be written here. Choose another folder. ({exception.Message})";
            throw new InputException(problem, path, innerException: exception);
        }
    }

    private string Staging => Path.Combine(root, StagingName);

    private string StagedFiles => Path.Combine(Staging, "files");

    /// <summary>Stages files for the folder, or for a comparison's folder within it. Several threads may call this.</summary>
    public void Add(IEnumerable<OutputFile> files, string subfolder = "", int threads = 1)
    {
        OutputFile[] all = [.. files];
        if (Array.Find(all, file => !FolderManifest.IsFileName(file.Name)) is { } stray)
        {
            throw new ArgumentException($"\"{stray.Name}\" is not a plain file name with an extension.", nameof(files));
        }

        Directory.CreateDirectory(Path.Combine(StagedFiles, subfolder));
        Threads.ForEach(all.Length, threads, () => index => Stage(all[index], subfolder));
    }

    /// <summary>Puts the staged files in place and removes the earlier run's others.</summary>
    /// <returns>What became of any file that was not ours to replace, as sentences.</returns>
    public IReadOnlyList<string> Commit()
    {
        staged[""].Folders.UnionWith(staged.Keys.Where(subfolder => subfolder.Length > 0));
        Replace("", staged[""]);
        return notes;
    }

    public void Dispose()
    {
        if (Directory.Exists(StagedFiles))
        {
            Directory.Delete(StagedFiles, recursive: true);
        }

        exclusive.Dispose();
        DeleteIfEmpty(Staging);
        if (rootIsNew)
        {
            DeleteIfEmpty(root);
        }
    }

    private static void DeleteIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private void Stage(OutputFile file, string subfolder)
    {
        string path = Path.Combine(StagedFiles, subfolder, file.Name);
        using (FileStream stream = new(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16))
        {
            file.WriteTo(stream);
        }

        string hash = FolderManifest.HashOf(path);
        lock (staged)
        {
            staged.TryAdd(subfolder, new());
            staged[subfolder].Files[file.Name] = hash;
        }
    }

    // The main file goes first and comes last, so wherever it is present the files beside it belong to it.
    private void Replace(string subfolder, FolderManifest fresh)
    {
        string folder = Path.Combine(root, subfolder);
        if (File.Exists(folder))
        {
            MoveAside(folder);
        }

        Directory.CreateDirectory(folder);
        FolderManifest earlier = FolderManifest.Read(folder);
        string[] names = [.. earlier.Files.Keys.Union(fresh.Files.Keys)];
        foreach (string name in names.Where(ResultFiles.IsMain).Concat(names.Where(name => !ResultFiles.IsMain(name))))
        {
            Clear(Path.Combine(folder, name), earlier.Files.GetValueOrDefault(name), fresh.Files.GetValueOrDefault(name));
        }

        if (subfolder.Length == 0)
        {
            ReplaceSubfolders(earlier, fresh);
        }

        fresh.Write(folder);
        foreach (string name in fresh.Files.Keys.Where(name => !ResultFiles.IsMain(name)).Concat(fresh.Files.Keys.Where(ResultFiles.IsMain)))
        {
            File.Move(Path.Combine(StagedFiles, subfolder, name), Path.Combine(folder, name));
        }
    }

    private void ReplaceSubfolders(FolderManifest earlier, FolderManifest fresh)
    {
        foreach (string stale in earlier.Folders.Except(fresh.Folders).Where(name => Directory.Exists(Path.Combine(root, name))))
        {
            Replace(stale, new());
            DeleteIfEmpty(Path.Combine(root, stale));
        }

        foreach (string subfolder in fresh.Folders)
        {
            Replace(subfolder, staged[subfolder]);
        }
    }

    private void Clear(string path, string? earlierHash, string? freshHash)
    {
        if (!Path.Exists(path))
        {
            return;
        }

        if (File.Exists(path) && FolderManifest.HashOf(path) is var hash && (hash == earlierHash || hash == freshHash))
        {
            File.Delete(path);
        }
        else
        {
            MoveAside(path);
        }
    }

    private void MoveAside(string path)
    {
        string kept = Enumerable.Range(1, int.MaxValue)
            .Select(copy => Path.ChangeExtension(path, $"kept-{copy}{Path.GetExtension(path)}"))
            .First(name => !Path.Exists(name));
        Directory.Move(path, kept);
        notes.Add($"{path} was edited, or not written by Bgcr, so it is kept as {Path.GetFileName(kept)}.");
    }
}
