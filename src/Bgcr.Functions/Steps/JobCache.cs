using Microsoft.Extensions.Caching.Memory;

namespace Bgcr.Functions.Steps;

/// <summary>Keeps plans and workloads in this process, so that an instance downloads them once and not for each activity.</summary>
internal sealed class JobCache : IDisposable
{
    /// <summary>A plan and a few workloads for each comparison that runs at once. A workload is about a megabyte for 10,000 samples.</summary>
    private const int MostEntries = 128;

    private static readonly MemoryCacheEntryOptions Keeping = new() { Size = 1, SlidingExpiration = TimeSpan.FromMinutes(5) };

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostEntries, CompactionPercentage = 0.25 });

    /// <param name="key">Holds the run's id, under which a blob never changes.</param>
    /// <param name="load">Downloads the value.</param>
    public async Task<T> GetAsync<T>(object key, Func<Task<T>> load) => (await cache.GetOrCreateAsync(key, _ => load(), Keeping))!;

    public void Dispose() => cache.Dispose();
}
