using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Memory;

namespace PbPortal.Elections;

/// <summary>
/// A cache of bounded size in which callers who want the same missing value share one making of it, so that the crowd
/// that arrives at publication costs no more than its first visitor. Failures and nulls are not kept.
/// </summary>
/// <remarks>
/// HybridCache shares the making too, but it serialises every value to learn its size, even one that stays in memory,
/// and it cannot answer with the last value while the next is made.
/// </remarks>
internal sealed class SharedCache(long bytes) : IDisposable
{
    private static readonly TimeSpan KeptUnusedFor = TimeSpan.FromHours(1);

    private readonly MemoryCache _kept = new(new MemoryCacheOptions { SizeLimit = bytes, CompactionPercentage = 0.25 });
    private readonly ConcurrentDictionary<object, Lazy<Task<object?>>> _making = new();

    /// <param name="key">Everything that the value depends on, such as an election's id and version.</param>
    /// <param name="make">Makes the value, and says about how much memory it takes.</param>
    /// <param name="freshFor">
    /// For a value that goes out of date by itself: how long it stays good, given how long it took to make. After that
    /// one caller makes it again, and the others get the last value meanwhile.
    /// </param>
    public async ValueTask<T?> GetAsync<T>(
        object key,
        Func<Task<(T? Value, long Bytes)>> make,
        Func<TimeSpan, TimeSpan>? freshFor = null
    )
    {
        var kept = _kept.Get<KeptValue>(key);
        if (kept is not null && (kept.IsFresh || _making.ContainsKey(key)))
        {
            return (T)kept.Value;
        }

        var making = _making.GetOrAdd(key, _ => new Lazy<Task<object?>>(() => MakeAsync(key, make, freshFor)));
        return (T?)await making.Value;
    }

    public void Dispose() => _kept.Dispose();

    private async Task<object?> MakeAsync<T>(
        object key,
        Func<Task<(T? Value, long Bytes)>> make,
        Func<TimeSpan, TimeSpan>? freshFor
    )
    {
        try
        {
            var startedAt = Environment.TickCount64;
            var (value, size) = await make();
            if (value is null)
            {
                return null;
            }

            var now = Environment.TickCount64;
            var took = TimeSpan.FromMilliseconds(now - startedAt);
            var freshUntil = freshFor is null ? long.MaxValue : now + (long)freshFor(took).TotalMilliseconds;
            var options = new MemoryCacheEntryOptions { Size = size, SlidingExpiration = KeptUnusedFor };
            return _kept.Set(key, new KeptValue(value, freshUntil), options).Value;
        }
        finally
        {
            _making.TryRemove(key, out _);
        }
    }

    private sealed record KeptValue(object Value, long FreshUntil)
    {
        public bool IsFresh => Environment.TickCount64 < FreshUntil;
    }
}
