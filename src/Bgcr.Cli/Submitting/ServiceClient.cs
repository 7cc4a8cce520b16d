using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Bgcr.Core;

namespace Bgcr.Cli.Submitting;

/// <summary>The service's HTTP routes. Every call is safe to repeat, and is repeated after a passing fault.</summary>
internal sealed class ServiceClient : IDisposable
{
    public const string KeyVariable = "BGCR_KEY";

    // A wrong address should fail quickly; a service that has answered once is given minutes to come back.
    private const int AttemptsAtFirst = 4;
    private const int AttemptsOnceReached = 20;
    private const double LongestPauseSeconds = 10;
    private const int LargestPage = 100;

    private static readonly TimeSpan StatusTimeout = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan DeletionTimeout = TimeSpan.FromMinutes(4);
    private static readonly TimeSpan TransferTimeout = TimeSpan.FromMinutes(30);

    private readonly HttpClient http;
    private readonly CancellationToken cancellation;
    private bool reached;

    public ServiceClient(Uri root, string? key, CancellationToken cancellation)
    {
        Root = root;
        this.cancellation = cancellation;

        // A redirect would carry the key to wherever it points, and so would a proxy over plain HTTP.
        http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !root.IsLoopback }) { Timeout = Timeout.InfiniteTimeSpan };
        if (!string.IsNullOrWhiteSpace(key))
        {
            http.DefaultRequestHeaders.Add(
                "x-functions-key",
                key.Trim().All(letter => letter is > ' ' and <= '~') ? key.Trim() : throw new InputException($"{KeyVariable} does not hold a function key."));
        }
    }

    public Uri Root { get; }

    /// <summary>Null for a service of release 1, which does not tell its limits and takes no pieces.</summary>
    public ServiceLimits? Limits()
    {
        try
        {
            return Call(StatusTimeout, Reader(ServiceJson.Default.ServiceLimits), () => Request(HttpMethod.Get, "limits"));
        }
        catch (InputException)
        {
            // The submission will say what is wrong with the key or the address.
            return null;
        }
    }

    public void SendPiece(string id, int piece, ReadOnlyMemory<byte> content) =>
        Call(TransferTimeout, Ignore, () => Request(HttpMethod.Put, $"uploads/{id}/{piece}", new ReadOnlyMemoryContent(content)));

    public void JoinPieces(string id, long bytes) =>
        Call(StatusTimeout, Ignore, () => Request(HttpMethod.Post, $"uploads/{id}?bytes={bytes}"));

    public ServiceStatus Submit(HttpContent upload)
    {
        string idempotencyKey = Guid.NewGuid().ToString("N");
        return Call(TransferTimeout, ReadStatus, () =>
        {
            HttpRequestMessage request = Request(HttpMethod.Post, "analyses", upload);
            request.Headers.Add("Idempotency-Key", idempotencyKey);

            // So that a wrong key or an oversized body is refused before the upload.
            request.Headers.ExpectContinue = true;
            return request;
        });
    }

    public ServiceStatus Status(string id) => Call(StatusTimeout, ReadStatus, () => Request(HttpMethod.Get, $"analyses/{id}"));

    public ServiceStatus Cancel(string id) => Call(StatusTimeout, ReadStatus, () => Request(HttpMethod.Post, $"analyses/{id}/cancel"));

    public void Delete(string id) => Call(DeletionTimeout, Ignore, () => Request(HttpMethod.Delete, $"analyses/{id}"));

    /// <summary>All analyses, newest first. A page is fetched only when it is needed.</summary>
    public IEnumerable<ServiceStatus> List(int pageSize)
    {
        for (string? query = $"limit={Math.Min(pageSize, LargestPage)}"; query is not null;)
        {
            ServicePage page = Call(
                StatusTimeout, Reader(ServiceJson.Default.ServicePage), () => Request(HttpMethod.Get, $"analyses?{query}"));
            foreach (ServiceStatus status in page.Analyses)
            {
                yield return status;
            }

            // Only the query of the link, so that the key goes nowhere else.
            query = page.Next?.Split('?', 2)[^1];
        }
    }

    /// <summary>Fills a seekable stream with one result file.</summary>
    public void Download(string id, ServiceFile file, Stream target) => Call(
        TransferTimeout,
        async (content, token) =>
        {
            target.SetLength(0);
            await content.CopyToAsync(target, token);
            return target.Length == file.Bytes ? file : throw new HttpRequestException($"{file.Name} arrived with the wrong size.");
        },
        () => Request(HttpMethod.Get, $"analyses/{id}/files/{file.Name}"));

    public void Dispose() => http.Dispose();

    private static async Task<T?> Read<T>(HttpContent content, JsonTypeInfo<T> type, CancellationToken token)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(await content.ReadAsByteArrayAsync(token), type);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static Task<bool> Ignore(HttpContent content, CancellationToken token) => Task.FromResult(true);

    private Func<HttpContent, CancellationToken, Task<T>> Reader<T>(JsonTypeInfo<T> type)
        where T : class =>
        async (content, token) => await Read(content, type, token) ?? throw NotOurService();

    private Task<ServiceStatus> ReadStatus(HttpContent content, CancellationToken token) =>
        Reader(ServiceJson.Default.ServiceStatus)(content, token);

    private InputException NotOurService() => new($"{Root} does not answer as a Bgcr service does. Check the address.");

    private HttpRequestMessage Request(HttpMethod method, string route, HttpContent? content = null) =>
        new(method, new Uri(Root, "api/" + route)) { Content = content };

    private T Call<T>(TimeSpan timeout, Func<HttpContent, CancellationToken, Task<T>> read, Func<HttpRequestMessage> request)
    {
        for (int attempt = 1; ; attempt++)
        {
            using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            limit.CancelAfter(timeout);
            try
            {
                return Attempt(request(), read, limit.Token).GetAwaiter().GetResult();
            }
            catch (Exception fault)
                when (fault is HttpRequestException or HttpIOException or OperationCanceledException && !cancellation.IsCancellationRequested)
            {
                if (attempt >= (reached ? AttemptsOnceReached : AttemptsAtFirst))
                {
                    string reason = fault is OperationCanceledException ? "It took too long to answer." : fault.GetBaseException().Message;
                    throw new ServiceException($"The service at {Root} cannot be reached. {reason}", fault);
                }

                Task.Delay(TimeSpan.FromSeconds(Math.Min(0.25 * (1 << (attempt - 1)), LongestPauseSeconds)), cancellation).Wait(cancellation);
            }
        }
    }

    private async Task<T> Attempt<T>(HttpRequestMessage request, Func<HttpContent, CancellationToken, Task<T>> read, CancellationToken token)
    {
        using HttpResponseMessage response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, token);
        reached = true;
        if (response.IsSuccessStatusCode)
        {
            return await read(response.Content, token);
        }

        ServiceProblem? problem = await Read(response.Content, ServiceJson.Default.ServiceProblem, token);
        throw response.StatusCode switch
        {
            HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError =>
                new HttpRequestException(problem?.Detail ?? $"It answers with status {(int)response.StatusCode}."),
            HttpStatusCode.Unauthorized => new InputException($"The service refused the key. Put one of its function keys in {KeyVariable}."),
            _ when problem is not null => problem.ToException(),
            HttpStatusCode.RequestEntityTooLarge => new InputException("The files are too large for one request. Compress them, or upload them as blobs."),
            _ => NotOurService(),
        };
    }
}
