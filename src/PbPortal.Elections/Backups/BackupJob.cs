using Microsoft.Extensions.Logging;

namespace PbPortal.Elections.Backups;

internal sealed class BackupJob(BackupSchedule schedule, ILogger<BackupJob> log)
    : RepeatingJob(TimeSpan.FromMinutes(1), log)
{
    protected override TimeSpan PauseAfterFailure => TimeSpan.FromMinutes(10);

    protected override Task RunOnceAsync(CancellationToken stopping) => schedule.BackUpIfDueAsync();
}
