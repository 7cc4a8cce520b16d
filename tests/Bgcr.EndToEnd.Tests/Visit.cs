using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Bgcr.EndToEnd.Tests;

/// <summary>A page and the tabs that it opens, with every error and request that they make.</summary>
public sealed class Visit : IAsyncDisposable
{
    private readonly IBrowserContext context;
    private readonly string home;
    private readonly ConcurrentQueue<string> errors = new();
    private readonly ConcurrentQueue<string> requests = new();

    public Visit(IBrowserContext context, IPage page, Uri address)
    {
        (this.context, Page, home) = (context, page, address.AbsoluteUri);
        context.Request += (_, request) => requests.Enqueue(request.Url);
        context.WebError += (_, error) => errors.Enqueue(error.Error);
        context.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                errors.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    public IReadOnlyCollection<string> Requests => requests;

    /// <summary>No errors, but the browser's own note of each refusal with the given status, and no request beyond the address visited.</summary>
    public void AssertClean(int? refusal = null)
    {
        Assert.DoesNotContain(errors, error => refusal is null || !error.Contains($"status of {refusal}", StringComparison.Ordinal));
        Assert.All(requests, url => Assert.StartsWith(home, url.Replace("blob:", "", StringComparison.Ordinal), StringComparison.Ordinal));
    }

    public ValueTask DisposeAsync() => context.DisposeAsync();
}
