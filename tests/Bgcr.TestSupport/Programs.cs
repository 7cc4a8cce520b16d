namespace Bgcr.TestSupport;

/// <summary>Finds programs that tests drive.</summary>
public static class Programs
{
    /// <summary>The full path of the first of these that is on PATH.</summary>
    public static string? Find(params string[] names) => names
        .SelectMany(name => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
        .FirstOrDefault(File.Exists);
}
