using Microsoft.Extensions.Caching.Memory;

namespace Bgcr.Functions.Steps;

/// <summary>A value, and at most how much memory it holds.</summary>
internal sealed record Sized<T>(T Value, long Bytes);

/// <summary>Keeps plans and workloads in this process, so that an instance need not download them for each turn.</summary>
internal sealed class JobCache : IDisposable
{
    public const long MostBytes = 64_000_000;

    private static readonly TimeSpan Unused = TimeSpan.FromMinutes(5);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostBytes, CompactionPercentage = 0.5 });
    private readonly Lock charging = new();

    /// <param name="key">Holds the run's id, under which a blob never changes.</param>
    /// <param name="load">Downloads the value.</param>
    public async Task<T> GetAsync<T>(object key, Func<Task<Sized<T>>> load)
        where T : class
    {
        if (cache.Get<Sized<object>>(key) is { } kept)
        {
            return (T)kept.Value;
        }

        Sized<T> loaded = await load();
        Keep(key, new Sized<object>(loaded.Value, loaded.Bytes));
        return loaded.Value;
    }

    /// <summary>Notes that a value may have grown. One that no longer fits is dropped, and is loaded afresh when needed.</summary>
    public void Charge(object key, long bytes)
    {
        lock (charging)
        {
            if (cache.Get<Sized<object>>(key) is { } kept)
            {
                cache.Remove(key);
                Keep(key, kept with { Bytes = kept.Bytes + bytes });
            }
        }
    }

    public void Dispose() => cache.Dispose();

    private void Keep(object key, Sized<object> entry) =>
        cache.Set(key, entry, new MemoryCacheEntryOptions { Size = entry.Bytes, SlidingExpiration = Unused });
}
