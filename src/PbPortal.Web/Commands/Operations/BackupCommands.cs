using System.CommandLine;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Storage;
using PbPortal.Web.Hosting;

namespace PbPortal.Web.Commands.Operations;

internal static class BackupCommands
{
    public static Command[] All() => [Backup(), Restore(), CopyToPostgres()];

    private static Command Backup()
    {
        var target = new Argument<string>("FILE") { Description = "The new backup." };
        var command = new Command("backup", "Write the whole installation to one file. The portal may be running.")
        {
            target,
        };
        return WithAction(command, (services, parsed) => BackUpAsync(services, parsed.GetRequiredValue(target)));
    }

    private static Command Restore()
    {
        var source = new Argument<string>("FILE") { Description = "A backup made by this version or an earlier one." };
        var replace = new Option<bool>("--replace")
        {
            Description = "Replace a SQLite database that holds data. It is kept in DIR/backups.",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Say what would be replaced, and change nothing." };
        var command = new Command("restore", "Fill an empty installation from a backup. The portal must be stopped.")
        {
            source,
            replace,
            dryRun,
        };
        return WithAction(command, (services, parsed) =>
            RestoreAsync(services, parsed.GetRequiredValue(source), parsed.GetValue(replace), parsed.GetValue(dryRun))
        );
    }

    private static Command CopyToPostgres()
    {
        var command = new Command(
            "copy-to-postgres",
            "Copy the SQLite installation into the empty database in Portal:Postgres. The portal must be stopped."
        );
        return WithAction(command, (services, _) => CopyToPostgresAsync(services));
    }

    /// <summary>Gives a command <c>--data</c>, and an action that returns what to print.</summary>
    private static Command WithAction(Command command, Func<IServiceProvider, ParseResult, Task<string>> action)
    {
        var data = LocalPortal.DataOption();
        command.Options.Add(data);
        command.SetAction(
            (parsed, _) =>
            {
                var settings = new Dictionary<string, string?> { [PortalSettings.DataKey] = parsed.GetValue(data) };
                return LocalPortal.WithHostAsync(settings, parsed, async app =>
                {
                    var report = await action(app.Services, parsed);
                    await parsed.InvocationConfiguration.Output.WriteLineAsync(report);
                    return ExitCode.Success;
                });
            }
        );
        return command;
    }

    /// <summary>
    /// It neither makes nor upgrades a database, so a mistyped folder cannot give a good backup of nothing.
    /// </summary>
    private static async Task<string> BackUpAsync(IServiceProvider services, string file)
    {
        LocalPortal.RequireDatabase(services);
        services.GetRequiredService<DataFolder>().MarkInUse();
        await using var db = await services.GetRequiredService<IDbContextFactory<PortalDb>>().CreateDbContextAsync();
        await BackupFile.WriteAsync(db, file);
        await BackupFile.NoteMadeAsync(db, services.GetRequiredService<TimeProvider>().GetUtcNow());
        return $"Backed up to {Path.GetFullPath(file)}";
    }

    private static async Task<string> RestoreAsync(IServiceProvider services, string file, bool replace, bool dryRun)
    {
        var restorer = services.GetRequiredService<Restorer>();
        if (dryRun)
        {
            var plan = await restorer.PlanAsync(file);
            return string.Join(Environment.NewLine, [.. RestoreReport.Effects(plan), "Nothing was changed."]);
        }

        var (done, keptAs) = await restorer.RestoreAsync(file, replace);
        return string.Join(
            Environment.NewLine,
            [$"Restored {file}.", .. RestoreReport.Effects(done), .. RestoreReport.NextSteps(done, keptAs)]
        );
    }

    private static async Task<string> CopyToPostgresAsync(IServiceProvider services)
    {
        var keptAs = await services.GetRequiredService<Restorer>().MoveToPostgresAsync();
        return $"Copied to PostgreSQL. The SQLite database is out of service, and kept as {keptAs}";
    }
}
