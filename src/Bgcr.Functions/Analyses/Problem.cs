using Bgcr.Core;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Bgcr.Functions.Analyses;

/// <summary>RFC 9457 problem details: the body of a refusal, and the error of a failed analysis.</summary>
internal sealed record Problem(int Status, string Detail, string? File = null, int? Line = null, string? Field = null)
{
    public static Problem Internal { get; } = new(
        StatusCodes.Status500InternalServerError,
        "The service failed, through no fault in your input that it could find. Try again; if it recurs, its logs have the cause.");

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>The problem that an exception reports to the user; null if it is not the user's fault.</summary>
    public static Problem? Of(Exception fault) => fault switch
    {
        ProblemException refusal => refusal.Problem,
        _ when Faults.IsOutOfMemory(fault) => TooLargeForMemory("This study"),
        InputException input when !Faults.IsTransient(input) => new(StatusCodes.Status400BadRequest, input.Problem, input.File, input.Line, input.Field),
        _ => null,
    };

    /// <param name="study">The subject of the sentence, with the study's size where it is known.</param>
    public static Problem TooLargeForMemory(string study)
    {
        long megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1_000_000;
        return new Problem(
            StatusCodes.Status413PayloadTooLarge,
            $"{study} needs more than the {Phrases.Number(megabytes)} MB of memory that the service has for it. "
            + "Keep fewer features with `top` or `minPrevalence`, remove rare features from the table, "
            + "or analyse it with bgcr run on a larger machine.");
    }

    /// <summary>The detail with its file and line, as <c>bgcr run</c> says it.</summary>
    public string Message() => new InputException(Detail, File, Line).Message;
}

/// <summary>A refusal that has a status of its own.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Detail)
{
    public ProblemException(int status, string detail, string? file = null, string? field = null)
        : this(new Problem(status, detail, file, Field: field))
    {
    }

    public Problem Problem => problem;
}
