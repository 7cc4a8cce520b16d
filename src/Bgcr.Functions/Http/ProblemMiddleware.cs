using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.Logging;

namespace Bgcr.Functions.Http;

/// <summary>Sets the headers of every answer, and turns every exception of an HTTP function into problem details.</summary>
internal sealed class ProblemMiddleware(ILogger<ProblemMiddleware> logger) : IFunctionsWorkerMiddleware
{
    private static readonly Problem Unavailable = new(StatusCodes.Status503ServiceUnavailable, "The service cannot reach its storage. Try again shortly.");

    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        HttpContext http = context.GetHttpContext()!;
        IHeaderDictionary headers = http.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = "sandbox; default-src 'none'";
        headers["Referrer-Policy"] = "no-referrer";
        try
        {
            await next(context);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception thrown) when (!http.Response.HasStarted)
        {
            // The worker wraps what an asynchronous function throws.
            Exception fault = thrown is AggregateException { InnerExceptions: [Exception only] } ? only : thrown;
            Problem problem = Problem.Of(fault) ?? Report(context, http, fault);
            if (problem.Status == StatusCodes.Status503ServiceUnavailable)
            {
                headers.RetryAfter = "5";
            }

            http.Response.StatusCode = problem.Status;
            await http.Response.WriteAsJsonAsync(problem, StoredJson.Published, "application/problem+json");
        }
    }

    private Problem Report(FunctionContext context, HttpContext http, Exception fault)
    {
        string? id = http.Request.RouteValues["id"] is string given && AnalysisId.IsValid(given) ? given : null;
        logger.RequestFailed(context.FunctionDefinition.Name, id, Faults.Describe(fault));
        return Faults.IsTransient(fault) || fault is OperationCanceledException ? Unavailable : Problem.Internal;
    }
}
