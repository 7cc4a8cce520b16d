using System.Collections.Concurrent;
using System.Diagnostics;

namespace Bgcr.LocalHost.Stack;

/// <summary>A server process and its output. Its input is held open, so that it can tell when this process has gone.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(4);

    private readonly ConcurrentQueue<string> lines = new();
    private readonly Process process;

    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string> environment, Action<string>? echo = null)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        void Keep(object sender, DataReceivedEventArgs output)
        {
            if (output.Data is { } line)
            {
                lines.Enqueue(line);
                echo?.Invoke(line);
            }
        }

        process = new Process { StartInfo = start };
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public IReadOnlyCollection<string> Lines => lines;

    public bool HasExited => process.HasExited;

    /// <summary>Waits for a line that starts with <paramref name="prefix"/>, and gives the rest of it.</summary>
    public async Task<string> ReadAnnouncementAsync(string prefix)
    {
        for (Stopwatch waited = Stopwatch.StartNew(); waited.Elapsed < StartLimit && !process.HasExited; await Task.Delay(50))
        {
            if (lines.FirstOrDefault(line => line.StartsWith(prefix, StringComparison.Ordinal)) is { } found)
            {
                return found[prefix.Length..];
            }
        }

        await DisposeAsync();
        throw new InvalidOperationException($"{process.StartInfo.FileName} never printed '{prefix}':\n{string.Join('\n', lines)}");
    }

    /// <summary>Sends a POSIX signal, such as STOP.</summary>
    public void Signal(string name)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Closes the input, and gives the process some time to end by itself.</summary>
    public async Task StopAsync(TimeSpan patience)
    {
        process.StandardInput.Close();
        await process.WaitForExitAsync().WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Ends it and its children at once, as <c>kill -9</c> does.</summary>
    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
    }
}
