using System.Globalization;
using System.Text.Json.Nodes;
using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Queues;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Support;

/// <summary>What a user, or an operator, sees in the storage account. A path begins with its container.</summary>
internal static class StorageView
{
    public static async Task<ETag> UploadAsync(this LocalService stack, string path, byte[] content) =>
        (await stack.Blob(path).UploadAsync(BinaryData.FromBytes(content), overwrite: true, Cancellation)).Value.ETag;

    public static Task UploadFilesAsync(this LocalService stack, string folder, Submission submission) =>
        Task.WhenAll(submission.Files.Select(file => stack.UploadAsync($"{folder}/{file.Key}", file.Value)));

    public static async Task<string?> ReadAsync(this LocalService stack, string path)
    {
        try
        {
            return (await stack.Blob(path).DownloadContentAsync(Cancellation)).Value.Content.ToString();
        }
        catch (RequestFailedException refusal) when (refusal.Status == 404)
        {
            return null;
        }
    }

    /// <summary>The blobs under a folder, by their names within it.</summary>
    public static async Task<Dictionary<string, BlobItemProperties>> ListAsync(this LocalService stack, string folder)
    {
        string[] parts = $"{folder}/".Split('/', 2);
        return await stack.Blobs.GetBlobContainerClient(parts[0]).GetBlobsAsync(BlobTraits.None, BlobStates.None, parts[1], Cancellation)
            .ToDictionaryAsync(blob => blob.Name[parts[1].Length..], blob => blob.Properties, cancellationToken: Cancellation);
    }

    /// <summary>Waits until the <c>status.json</c> of an upload to the inbox meets a condition; by default, until it is final.</summary>
    public static async Task<JsonNode> UploadStatusAsync(this LocalService stack, string upload, Func<JsonNode, bool>? condition = null)
    {
        JsonNode? status = null;
        condition ??= found => found["finishedAt"] is not null;
        await UntilAsync(async () => await stack.ReadAsync($"results/inbox/{upload}/status.json") is { } json
            && condition(status = Contract.Parse(json, "Status")));
        return status!;
    }

    public static async Task<Dictionary<string, string>> ReadResultsAsync(this LocalService stack, JsonNode status)
    {
        Dictionary<string, string> files = [];
        foreach (JsonNode? file in status["files"]!.AsArray())
        {
            files[file.Text("name")] = (await stack.ReadAsync($"{status["resultsPath"]}/{file.Text("name")}"))!;
        }

        return files;
    }

    /// <summary>The work items of an analysis whose outputs are stored.</summary>
    public static async Task<int[]> FinishedItemsAsync(this LocalService stack, string id) =>
    [
        .. (await stack.ListAsync($"scratch/{id}")).Keys
            .Where(name => name.Contains("/outputs/", StringComparison.Ordinal))
            .Select(name => int.Parse(name.Split('/')[^1].Split('-')[0], CultureInfo.InvariantCulture)),
    ];

    /// <summary>The task hub's rows for an analysis and its sub-orchestrations, from the table "Instances" or "History".</summary>
    public static async Task<List<TableEntity>> HubRowsAsync(this LocalService stack, string table, string id) =>
        await new TableClient(stack.Storage.ConnectionString, $"Bgcr{table}")
            .QueryAsync<TableEntity>($"PartitionKey ge '{id}' and PartitionKey lt '{id}~'", cancellationToken: Cancellation)
            .ToListAsync(Cancellation);

    /// <summary>The activities that wait or run, which is the number by which Azure adds instances.</summary>
    public static async Task<int> QueueLengthAsync(this LocalService stack) =>
        (await new QueueClient(stack.Storage.ConnectionString, "bgcr-workitems").GetPropertiesAsync(Cancellation))
            .Value.ApproximateMessagesCount;

    /// <summary>Waits until the orchestration has cleared up and ended.</summary>
    public static Task OrchestrationEndedAsync(this LocalService stack, string id) => UntilAsync(async () =>
        await stack.HubRowsAsync("Instances", id) is { Count: > 0 } instances
            && instances.TrueForAll(row => row.GetString("RuntimeStatus") == "Completed"));

    private static BlobClient Blob(this LocalService stack, string path) =>
        stack.Blobs.GetBlobContainerClient(path.Split('/')[0]).GetBlobClient(path.Split('/', 2)[1]);
}
