using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace Bgcr.Functions.Intake;

/// <summary>The outcome of pinning: either a copy of each file, by the spec's name for it, or the names that are not there.</summary>
internal sealed record Pinning(Dictionary<string, string> Copies, IReadOnlyList<string> Missing);

/// <summary>Copies users' blobs into an analysis's scratch folder, so that nothing they do later can change what it reads.</summary>
internal sealed class InputPinner(ServiceSettings settings)
{
    /// <summary>A new name for a pinned file. None is written twice, so two attempts at pinning cannot mix.</summary>
    public static string NewCopyName() => $"inputs/{Guid.NewGuid():N}";

    /// <summary>Pins all of the files as they were at one moment, or none of them.</summary>
    public async Task<Pinning> PinAsync(
        IReadOnlyDictionary<string, BlobPlace> sources, BlobFolder scratch, CancellationToken cancellation)
    {
        while (true)
        {
            Dictionary<string, ETag> versions = await FindAsync(sources, cancellation);
            if (versions.Count < sources.Count)
            {
                return new Pinning([], [.. sources.Keys.Except(versions.Keys)]);
            }

            Dictionary<string, string> copies = sources.Keys.ToDictionary(name => name, _ => NewCopyName());
            bool[] copied = await Task.WhenAll(sources.Keys.Select(name =>
                TryCopyAsync(sources[name].Blob, versions[name], scratch.Blob(copies[name]), cancellation)));
            if (!copied.Contains(false))
            {
                return new Pinning(copies, []);
            }

            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }
    }

    /// <summary>The present version of each file that is there. Together they must be within the limit.</summary>
    public async Task<Dictionary<string, ETag>> FindAsync(
        IReadOnlyDictionary<string, BlobPlace> sources, CancellationToken cancellation)
    {
        (string Name, BlobProperties? Blob)[] found = await Task.WhenAll(
            sources.Select(async source => (source.Key, await source.Value.FindAsync(cancellation))));
        CheckSize(found.Sum(file => file.Blob?.ContentLength ?? 0), "The input files add up to", null);
        return found.Where(file => file.Blob is not null).ToDictionary(file => file.Name, file => file.Blob!.ETag);
    }

    public void CheckSize(long bytes, string subject, string? file)
    {
        if (bytes > settings.MaxInputBytes)
        {
            throw new ProblemException(
                StatusCodes.Status413PayloadTooLarge,
                $"{subject} {bytes:N0} bytes, and the limit is {settings.MaxInputBytes:N0}. " +
                "Use a sparse format such as BIOM, or raise Bgcr__MaxInputBytes.",
                file);
        }
    }

    /// <summary>Copies within the account, so no byte passes through the app. False if the source is no longer that version.</summary>
    public static async Task<bool> TryCopyAsync(BlobClient source, ETag? version, BlobClient copy, CancellationToken cancellation)
    {
        try
        {
            await copy.StartCopyFromUriAsync(source.Uri, new BlobCopyFromUriOptions { SourceConditions = new() { IfMatch = version } }, cancellation);
        }
        catch (RequestFailedException refusal) when (refusal.Status is 404 or 412)
        {
            return false;
        }

        CopyStatus? status;
        while ((status = (await copy.GetPropertiesAsync(cancellationToken: cancellation)).Value.BlobCopyStatus) == CopyStatus.Pending)
        {
            await Task.Delay(TimeSpan.FromSeconds(0.5), cancellation);
        }

        return status == CopyStatus.Success;
    }
}
