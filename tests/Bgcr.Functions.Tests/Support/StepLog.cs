using System.Globalization;
using System.Text.RegularExpressions;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Support;

/// <summary>A step that a host's log reports as done.</summary>
/// <param name="Name">Such as Prepare or Evaluate.</param>
/// <param name="Item">The work item of an Evaluate.</param>
/// <param name="BytesRead">What it downloaded.</param>
/// <param name="BytesWritten">What it uploaded; nothing for an Evaluate that found its output already there.</param>
internal sealed record LoggedStep(string Name, int Item, long BytesRead, long BytesWritten);

internal static partial class StepLog
{
    /// <summary>Keeps a host's log in artifacts/logs, for whoever has to explain a failure.</summary>
    public static Action<string> ToFile(string name)
    {
        string path = Path.Combine(Directory.CreateDirectory(Repository.PathOf("artifacts/logs")).FullName, $"{name}.log");
        TextWriter log = TextWriter.Synchronized(new StreamWriter(path) { AutoFlush = true });
        return line => log.WriteLine($"{DateTime.UtcNow:HH:mm:ss.fff} {line}");
    }

    public static LoggedStep[] Steps(this HostProcess host, string id, string name) =>
    [
        .. from line in host.Log
           let match = Done().Match(line)
           where match.Groups["id"].Value == id && match.Groups["name"].Value == name
           select new LoggedStep(name, (int)Number(match, "item"), Number(match, "read"), Number(match, "wrote")),
    ];

    /// <summary>The work items that this host computed, once for each time that it did.</summary>
    public static int[] ComputedItems(this HostProcess host, string id) =>
        [.. host.Steps(id, "Evaluate").Where(step => step.BytesWritten > 0).Select(step => step.Item)];

    /// <summary>The lines that report a step's failure, each of which leads to a retry.</summary>
    public static string[] Failures(this HostProcess host, string id) =>
        [.. host.Log.Where(line => line.StartsWith($"Error: Analysis {id}: ", StringComparison.Ordinal))];

    private static long Number(Match match, string group) =>
        match.Groups[group].Success ? long.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"Analysis (?<id>\w+): (?<name>\w+)( \d+(/(?<item>\d+))?)? took \d+ ms, read (?<read>\d+) bytes, wrote (?<wrote>\d+) bytes")]
    private static partial Regex Done();
}
