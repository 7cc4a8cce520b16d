using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Bgcr.Functions.Storage;

/// <summary>Where one blob is, or would be.</summary>
internal sealed record BlobPlace(BlobFolder Folder, string Name)
{
    public BlobClient Blob => Folder.Blob(Name);

    public Task<BlobProperties?> FindAsync(CancellationToken cancellation) => Folder.FindAsync(Name, cancellation);

    public Stream OpenRead(CancellationToken cancellation) => Folder.OpenRead(Name, cancellation);
}
