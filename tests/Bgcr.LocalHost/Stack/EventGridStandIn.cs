using System.Net.Http.Json;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Bgcr.LocalHost.Stack;

/// <summary>Azurite raises no events, so this watches the inbox and posts to a host's webhook what Event Grid would.</summary>
public sealed class EventGridStandIn : IAsyncDisposable
{
    private const string Function = "Host.Functions.InboxUploaded";

    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource stopping = new();
    private readonly Dictionary<string, ETag?> delivered = [];
    private readonly BlobContainerClient inbox;
    private readonly Func<Uri?> findHost;
    private readonly string key;
    private readonly Task watching;

    internal EventGridStandIn(BlobContainerClient inbox, Func<Uri?> findHost, string key)
    {
        this.inbox = inbox;
        this.findHost = findHost;
        this.key = key;
        watching = WatchAsync();
    }

    /// <summary>Posts one BlobCreated event. Event Grid may deliver an event again at any time, and a test does that by calling this.</summary>
    public async Task DeliverAsync(string blob, ETag? version, CancellationToken cancellation)
    {
        var created = new
        {
            id = Guid.NewGuid(),
            eventType = "Microsoft.Storage.BlobCreated",
            subject = $"/blobServices/default/containers/{inbox.Name}/blobs/{blob}",
            data = new { api = "PutBlob", blobType = "BlockBlob", url = inbox.GetBlobClient(blob).Uri.AbsoluteUri, eTag = $"{version}".Trim('"') },
        };
        Uri host = findHost() ?? throw new HttpRequestException("No host is running.");
        Uri webhook = new(host, $"/runtime/webhooks/blobs?functionName={Function}&code={key}");
        using HttpRequestMessage request = new(HttpMethod.Post, webhook) { Content = JsonContent.Create(new[] { created }) };
        request.Headers.Add("aeg-event-type", "Notification");
        using HttpResponseMessage response = await http.SendAsync(request, cancellation);
        response.EnsureSuccessStatusCode();
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.Dispose();
        http.Dispose();
    }

    private async Task WatchAsync()
    {
        using PeriodicTimer timer = new(TimeSpan.FromMilliseconds(500));
        while (await timer.WaitForNextTickAsync(stopping.Token))
        {
            try
            {
                await DeliverNewAsync();
            }
            catch (Exception failure) when (failure is HttpRequestException or RequestFailedException or AggregateException or OperationCanceledException)
            {
                // Event Grid, too, tries again until a delivery succeeds.
            }
        }
    }

    private async Task DeliverNewAsync()
    {
        await foreach (BlobItem blob in inbox.GetBlobsAsync(cancellationToken: stopping.Token))
        {
            if (delivered.GetValueOrDefault(blob.Name) != blob.Properties.ETag)
            {
                await DeliverAsync(blob.Name, blob.Properties.ETag, stopping.Token);
                delivered[blob.Name] = blob.Properties.ETag;
            }
        }
    }
}
