using Bgcr.Functions.Storage;
using Microsoft.Extensions.Logging;

namespace Bgcr.Functions.Analyses;

/// <summary>Every line that the app logs. None takes a user's text, since even an error's message can quote sample data.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Analysis {AnalysisId}: {State}")]
    public static partial void StateChanged(this ILogger logger, string analysisId, AnalysisState state);

    [LoggerMessage(2, LogLevel.Information,
        "Analysis {AnalysisId}: {Step} took {Milliseconds} ms, read {BytesRead} bytes, wrote {BytesWritten} bytes; process peak {PeakMegabytes} MB")]
    public static partial void StepDone(
        this ILogger logger, string analysisId, string step, long milliseconds, long bytesRead, long bytesWritten, long peakMegabytes);

    [LoggerMessage(3, LogLevel.Information, "Analysis {AnalysisId}: {Step} stopped, because the analysis is over")]
    public static partial void StepStopped(this ILogger logger, string analysisId, string step);

    [LoggerMessage(4, LogLevel.Error, "Analysis {AnalysisId}: {Step} failed: {Fault}")]
    public static partial void StepFailed(this ILogger logger, string analysisId, string step, string fault);

    [LoggerMessage(5, LogLevel.Information, "Analysis {AnalysisId}: deleted")]
    public static partial void Deleted(this ILogger logger, string analysisId);

    [LoggerMessage(6, LogLevel.Error, "{Function} failed (analysis {AnalysisId}): {Fault}")]
    public static partial void RequestFailed(this ILogger logger, string function, string? analysisId, string fault);

    [LoggerMessage(7, LogLevel.Warning, "An upload to the inbox was ignored, because no result folder can follow from its name")]
    public static partial void UploadIgnored(this ILogger logger);

    [LoggerMessage(8, LogLevel.Warning, "An upload to the inbox will be tried again: {Fault}")]
    public static partial void UploadDelayed(this ILogger logger, string fault);

    /// <summary>What to tell the user of a fault that will not be retried. If it is not theirs, it is logged.</summary>
    public static Problem Explain(this ILogger logger, Exception fault, string analysisId, string step)
    {
        if (Problem.Of(fault) is { } problem)
        {
            return problem;
        }

        logger.StepFailed(analysisId, step, Faults.Describe(fault));
        return Problem.Internal;
    }
}
