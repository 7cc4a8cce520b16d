using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using Bgcr.LocalHost.Hosting;
using Bgcr.TestSupport;

namespace Bgcr.LocalHost.Stack;

/// <summary>A running instance of the app: a host process and its worker.</summary>
public sealed class HostProcess
{
    private readonly ChildProcess process;
    private bool killed;

    private HostProcess(ChildProcess process, Uri url)
    {
        this.process = process;
        Url = url;
    }

    public Uri Url { get; }

    /// <summary>Every line that the host and its workers have logged.</summary>
    public IReadOnlyCollection<string> Log => process.Lines;

    public bool HasExited => process.HasExited;

    /// <summary>Ends the worker as <c>kill -9</c> does. The host then starts another.</summary>
    public void KillWorker()
    {
        string announcement = Log.Last(line => line.StartsWith(FunctionsHost.WorkerStarted, StringComparison.Ordinal));
        using Process worker = Process.GetProcessById(int.Parse(announcement[FunctionsHost.WorkerStarted.Length..], CultureInfo.InvariantCulture));
        worker.Kill();
    }

    /// <summary>Ends the host and its worker as <c>kill -9</c> does.</summary>
    public async Task KillAsync()
    {
        if (!killed && HasExited)
        {
            // Somebody killed the host alone, and its worker does not notice.
            await Task.Run(KillWorker).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        killed = true;
        await process.DisposeAsync();
    }

    internal static async Task<HostProcess> StartAsync(HostOptions options, Dictionary<string, string> environment)
    {
        string program = typeof(HostProcess).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "HostProgram").Value!;
        ChildProcess process = new(
            "dotnet", [Repository.PathOf(program), "host", LocalService.AppFolder, "--port", $"{options.Port}"], environment, options.Echo);
        return new HostProcess(process, new Uri(await process.ReadAnnouncementAsync(FunctionsHost.Listening)));
    }
}
