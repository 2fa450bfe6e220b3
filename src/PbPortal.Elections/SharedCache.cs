using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Memory;

namespace PbPortal.Elections;

/// <summary>
/// A cache of bounded size in which callers who want the same missing value share one making of it, so that the crowd
/// that arrives at publication costs no more than its first visitor. Failures and nulls are not kept.
/// </summary>
internal sealed class SharedCache(long bytes) : IDisposable
{
    private readonly MemoryCache _kept = new(new MemoryCacheOptions { SizeLimit = bytes, CompactionPercentage = 0.25 });
    private readonly ConcurrentDictionary<object, Lazy<Task<object?>>> _making = new();

    public async ValueTask<T?> GetAsync<T>(object key, Func<Task<(T? Value, long Bytes)>> make)
        where T : class =>
        (T?)(_kept.Get(key) ?? await _making.GetOrAdd(key, _ => new(() => MakeAsync(key, make))).Value);

    public void Dispose() => _kept.Dispose();

    private async Task<object?> MakeAsync<T>(object key, Func<Task<(T? Value, long Bytes)>> make)
        where T : class
    {
        try
        {
            var (value, size) = await make();
            return value is null
                ? null
                : _kept.Set(
                    key,
                    value,
                    new MemoryCacheEntryOptions { Size = size, SlidingExpiration = TimeSpan.FromHours(1) }
                );
        }
        finally
        {
            _making.TryRemove(key, out _);
        }
    }
}
