namespace PbPortal.Tests;

internal static class Eventually
{
    /// <summary>Waits for background work. The limit only ends a hang; it measures nothing.</summary>
    public static async Task TrueAsync(Func<Task<bool>> condition, string what)
    {
        var giveUpAt = Environment.TickCount64 + 60_000;
        while (!await condition())
        {
            Assert.True(Environment.TickCount64 < giveUpAt, $"Waited in vain for {what}.");
            await Task.Delay(50);
        }
    }
}
