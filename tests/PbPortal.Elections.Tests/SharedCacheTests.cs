namespace PbPortal.Elections.Tests;

public sealed class SharedCacheTests
{
    [Fact]
    public async Task A_crowd_shares_one_making_of_a_value()
    {
        using var cache = new SharedCache(100);
        var (made, ready) = (0, new TaskCompletionSource<(string?, long)>());
        Task<(string?, long)> Make()
        {
            Interlocked.Increment(ref made);
            return ready.Task;
        }

        var crowd = Enumerable.Range(0, 50).Select(_ => cache.GetAsync("page", Make).AsTask()).ToList();
        ready.SetResult(("text", 1));

        Assert.All([.. await Task.WhenAll(crowd), await cache.GetAsync("page", Make)], value =>
            Assert.Equal("text", value)
        );
        Assert.Equal(1, made);
    }

    [Theory]
    [InlineData(101)]
    [InlineData(-1)]
    public async Task What_is_too_large_or_fails_is_not_kept(long size)
    {
        using var cache = new SharedCache(100);
        await Record.ExceptionAsync(async () =>
            await cache.GetAsync("page", () =>
                size < 0 ? throw new TimeoutException() : Task.FromResult<(string?, long)>(("first", size))
            )
        );

        Assert.Equal("second", await cache.GetAsync("page", () => Task.FromResult<(string?, long)>(("second", 1))));
    }

    [Fact]
    public async Task While_one_caller_makes_a_stale_value_again_the_others_get_the_last()
    {
        using var cache = new SharedCache(100);
        var next = new TaskCompletionSource<(int, long)>();
        await cache.GetAsync("turnout", () => Task.FromResult((1, 1L)), freshFor: _ => TimeSpan.Zero);

        var first = cache.GetAsync("turnout", () => next.Task, freshFor: _ => TimeSpan.FromHours(1)).AsTask();
        Assert.Equal(1, await cache.GetAsync<int>("turnout", () => throw new InvalidOperationException("Made twice.")));
        next.SetResult((2, 1));

        Assert.Equal(2, await first);
        Assert.Equal(2, await cache.GetAsync("turnout", () => Task.FromResult((3, 1L))));
    }
}
