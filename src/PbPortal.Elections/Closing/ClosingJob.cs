using Microsoft.Extensions.Logging;

namespace PbPortal.Elections.Closing;

/// <summary>Watches the deadlines while the portal runs.</summary>
internal sealed class ClosingJob(Closer closer, ILogger<ClosingJob> log)
    : RepeatingJob(TimeSpan.FromMilliseconds(250), log)
{
    protected override Task RunOnceAsync(CancellationToken stopping) => closer.RunDueAsync();
}
