using Azure.Identity;
using Azure.Storage.Blobs;
using Microsoft.Extensions.Configuration;

namespace Bgcr.Functions.Storage;

/// <summary>Connects to the host's own account: by connection string, or else by managed identity. No other credential is ever tried.</summary>
internal static class StorageConnection
{
    public const string Setting = "AzureWebJobsStorage";

    public static BlobServiceClient Open(IConfiguration configuration)
    {
        // Blips are retried here; a longer outage fails the activity, and the orchestration retries that without holding an instance.
        BlobClientOptions options = new() { Retry = { MaxRetries = 3, Delay = TimeSpan.FromSeconds(0.5) } };
        IConfigurationSection account = configuration.GetSection(Setting);
        if (!string.IsNullOrEmpty(account.Value))
        {
            return new BlobServiceClient(account.Value, options);
        }

        string endpoint = account["blobServiceUri"]
            ?? (account["accountName"] is { } name ? $"https://{name}.blob.core.windows.net" : null)
            ?? throw new InvalidOperationException($"Set {Setting} to a connection string, or {Setting}__blobServiceUri for a managed identity.");
        ManagedIdentityId identity = account["clientId"] is { } clientId
            ? ManagedIdentityId.FromUserAssignedClientId(clientId)
            : ManagedIdentityId.SystemAssigned;
        return new BlobServiceClient(new Uri(endpoint), new ManagedIdentityCredential(identity), options);
    }
}
