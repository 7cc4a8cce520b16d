using Bgcr.Core;

namespace Bgcr.Functions.Analyses;

/// <summary>Says why an unfinished analysis does not have the service to itself.</summary>
internal static class WaitReason
{
    public static string? Of(AnalysisStatus status, RosterEntry[] others)
    {
        bool isQueued = status.State == AnalysisState.Queued;
        if (others.Length == 0)
        {
            return isQueued ? "Waiting for an instance of the service to take it up." : null;
        }

        string rivals = others.Length == 1 ? "1 other analysis" : $"{Phrases.Number(others.Length)} other analyses";
        double work = others.Sum(other => other.WorkLeft);
        string size = work >= 1 ? $", with about {Durations.InWords(work)} of computing left" : "";
        return isQueued
            ? $"Waiting for its turn beside {rivals}{size}. It need not wait for that to end."
            : $"Taking turns with {rivals}{size}.";
    }
}
