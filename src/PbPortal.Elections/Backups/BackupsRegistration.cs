using Microsoft.Extensions.DependencyInjection;

namespace PbPortal.Elections.Backups;

internal static class BackupsRegistration
{
    public static void AddBackups(this IServiceCollection services)
    {
        services
            .AddOptions<BackupOptions>()
            .BindConfiguration(BackupOptions.Section, binder => binder.ErrorOnUnknownConfiguration = true)
            .Validate(backups => backups.EveryHours >= 0, "Backups:EveryHours must be 0 (never) or more.")
            .Validate(backups => backups.Keep >= 1, "Backups:Keep must be 1 or more.")
            .Validate(
                backups => string.IsNullOrWhiteSpace(backups.Folder) || Path.IsPathFullyQualified(backups.Folder),
                "Backups:Folder must be a full path, such as /var/backups/pbportal."
            )
            .ValidateOnStart();
        services.AddSingleton<BackupSchedule>();
        services.AddHostedService<BackupJob>();
        services.AddSingleton<Restorer>();
    }
}
