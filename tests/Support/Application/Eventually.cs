using System.Diagnostics;

namespace PbPortal.Tests;

/// <summary>Waits for background work, in tests and drills alike.</summary>
internal static class Eventually
{
    /// <summary>It only ends a hang, and measures nothing.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    /// <summary>
    /// Asks until the condition holds. <paramref name="what"/> names what was awaited, if it never does.
    /// </summary>
    public static async Task TrueAsync(Func<Task<bool>> condition, string what, int pauseMilliseconds = 50)
    {
        var waiting = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waiting.Elapsed > Limit)
            {
                throw new TimeoutException($"Waited in vain for {what}.");
            }

            await Task.Delay(pauseMilliseconds);
        }
    }

    public static Task TrueAsync(Func<bool> condition, string what, int pauseMilliseconds = 50) =>
        TrueAsync(() => Task.FromResult(condition()), what, pauseMilliseconds);
}
