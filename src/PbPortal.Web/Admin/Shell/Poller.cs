namespace PbPortal.Web.Admin.Shell;

/// <summary>Does something at intervals while a component is shown. The component disposes of it.</summary>
internal sealed class Poller(TimeSpan interval) : IDisposable
{
    private readonly PeriodicTimer _timer = new(interval);

    /// <summary>Call it from the component's own thread, on which <paramref name="poll"/> then runs.</summary>
    public void Start(Func<Task> poll) => _ = RepeatAsync(poll);

    public void Dispose() => _timer.Dispose();

    private async Task RepeatAsync(Func<Task> poll)
    {
        while (await _timer.WaitForNextTickAsync())
        {
            await poll();
        }
    }
}
