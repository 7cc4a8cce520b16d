using System.Diagnostics;
using System.Globalization;
using Bgcr.TestSupport;

namespace Bgcr.Benchmarks;

/// <summary>Times whole <c>bgcr</c> processes. The peak memory comes from GNU time, since a process takes its own figure with it.</summary>
internal sealed class Command(string executable)
{
    private const string GnuTime = "/usr/bin/time";

    /// <summary>The median time and the largest peak over some runs, each into a new folder.</summary>
    public (double Seconds, double Megabytes) Measure(int runs, string[] arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        if (!File.Exists(GnuTime))
        {
            throw new FileNotFoundException($"The benchmarks need GNU time at {GnuTime}; Debian's package is called time.");
        }

        (double Seconds, double Megabytes)[] results = [.. Enumerable.Range(0, runs).Select(_ => MeasureOnce(arguments, environment))];
        return (results.Select(result => result.Seconds).Order().ElementAt(runs / 2), results.Max(result => result.Megabytes));
    }

    private (double Seconds, double Megabytes) MeasureOnce(string[] arguments, IReadOnlyDictionary<string, string>? environment)
    {
        using ScratchFolder folder = new();
        long started = Stopwatch.GetTimestamp();
        using BgcrProcess process = new(folder.Root, ["--format=%M", executable, .. arguments, "--out", "out"], environment, GnuTime);
        BgcrOutcome outcome = process.Wait().Exited(0);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return (seconds, double.Parse(outcome.Errors.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) * 1024 / 1e6);
    }
}
