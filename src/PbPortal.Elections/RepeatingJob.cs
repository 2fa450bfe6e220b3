using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace PbPortal.Elections;

/// <summary>
/// Background work that looks for something to do again and again. A failure is logged and tried again; it never stops
/// the portal.
/// </summary>
internal abstract partial class RepeatingJob(TimeSpan pause, ILogger log) : BackgroundService
{
    protected virtual TimeSpan PauseAfterFailure => TimeSpan.FromSeconds(2);

    protected abstract Task RunOnceAsync(CancellationToken stopping);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var wait = pause;
            try
            {
                await RunOnceAsync(stoppingToken);
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                return;
            }
            catch (Exception failure)
            {
                LogFailure(log, failure);
                wait = PauseAfterFailure;
            }

            await Task.Delay(wait, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Error, "Background work failed and will be tried again.")]
    private static partial void LogFailure(ILogger log, Exception failure);
}
