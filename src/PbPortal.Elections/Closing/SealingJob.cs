using Microsoft.Extensions.Logging;

namespace PbPortal.Elections.Closing;

internal sealed class SealingJob(Sealer sealer, ILogger<SealingJob> log) : RepeatingJob(TimeSpan.FromSeconds(1), log)
{
    /// <summary>Each try holds up writers, so one that fails, say on a full disk, is not repeated at once.</summary>
    protected override TimeSpan PauseAfterFailure => TimeSpan.FromSeconds(30);

    protected override Task RunOnceAsync(CancellationToken stopping) => sealer.SealDueAsync(stopping);
}
