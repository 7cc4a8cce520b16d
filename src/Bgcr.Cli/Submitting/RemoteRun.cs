using System.Diagnostics;
using Bgcr.Cli.Running;
using Bgcr.Cli.Terminal;
using Bgcr.Core;
using Bgcr.Core.Work;
using Bgcr.Formats.Writing;

namespace Bgcr.Cli.Submitting;

/// <summary>Follows an analysis on the service to its end, and delivers its results as a local run does.</summary>
internal sealed class RemoteRun(ServiceClient service, CancellationToken cancellation)
{
    private const double ShortestPollSeconds = 0.2;
    private const double LongestPollSeconds = 10;

    public string HowToFetch(string id) => $"bgcr fetch {id} --url {service.Root} --out DIR";

    /// <returns>The exit code.</returns>
    public int Collect(ServiceStatus status, Delivery delivery)
    {
        try
        {
            using ProgressLine progress = new(status.Stage);
            status = Await(status, progress);
            progress.Report("downloading");
            Download(status, delivery);
        }
        catch (Exception) when (!status.IsFinished || status.Files is { Count: > 0 })
        {
            Messages.Note($"The service still has this analysis. Pick it up with: {HowToFetch(status.Id)}");
            throw;
        }

        if (status.Files is not { Count: > 0 })
        {
            throw status.Error?.ToException() ?? new ServiceException($"The analysis {status.Id} is {status.State}, and has no results.");
        }

        delivery.Finish(status.Summary ?? "", status.Warnings);
        return status.Error is { Status: >= 500 } ? ExitCode.Failure
            : status.Comparisons?.Any(comparison => comparison.Error is not null) == true ? ExitCode.BadInput
            : ExitCode.Success;
    }

    private static (string Folder, string Name) Place(ServiceFile file) => file.Name.Split('/') switch
    {
        [string name] when FolderManifest.IsFileName(name) => ("", name),
        [string folder, string name] when BatchSummary.IsFolder(folder) && FolderManifest.IsFileName(name) => (folder, name),
        _ => throw new ServiceException($"The service offers a file named \"{file.Name}\", which no result has."),
    };

    private static WorkProgress ProgressOf(ServiceStatus status)
    {
        const int Steps = 1000;
        string left = status.SecondsLeft is { } seconds ? $", about {Durations.InWords(seconds)} left" : "";
        string words = status.Stage + left + (status.Waiting is null ? "" : $". {status.Waiting}");
        return status.Progress is { } share
            ? new WorkProgress(words, (long)(share * Steps), Steps)
            : new WorkProgress(words, status.NodesDone, status.NodesTotal);
    }

    /// <summary>Polling adds about a fiftieth to the wait, and is rarer while the end is far off.</summary>
    private static TimeSpan PauseAfter(double secondsWaited, double? secondsLeft)
    {
        double seconds = Math.Clamp((secondsLeft ?? 0) / 10, secondsWaited / 50, secondsWaited / 10);
        return TimeSpan.FromSeconds(Math.Clamp(seconds, ShortestPollSeconds, LongestPollSeconds));
    }

    private ServiceStatus Await(ServiceStatus status, ProgressLine progress)
    {
        Stopwatch waited = Stopwatch.StartNew();
        while (!status.IsFinished)
        {
            progress.Report(ProgressOf(status));
            Task.Delay(PauseAfter(waited.Elapsed.TotalSeconds, status.SecondsLeft), cancellation).Wait(cancellation);
            status = service.Status(status.Id);
        }

        return status;
    }

    private void Download(ServiceStatus status, Delivery delivery)
    {
        foreach (IGrouping<string, ServiceFile> folder in (status.Files ?? []).GroupBy(file => Place(file).Folder))
        {
            delivery.Add(
                folder.Select(file => new OutputFile(Place(file).Name, file.ContentType, stream => service.Download(status.Id, file, stream))), folder.Key);
        }
    }
}
