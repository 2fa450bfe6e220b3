using System.CommandLine;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections;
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
        var command = new Command("restore", "Fill an empty installation from a backup. The portal must be stopped.")
        {
            source,
            replace,
        };
        return WithAction(command, (services, parsed) =>
            RestoreAsync(services, parsed.GetRequiredValue(source), parsed.GetValue(replace))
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
        var options = services.GetRequiredService<IOptions<PortalOptions>>().Value;
        if (!options.UsesPostgres && !File.Exists(options.DatabaseFile))
        {
            throw new OperatorException(
                $"There is no database in {options.DataDirectory}. Name the portal's folder with --data."
            );
        }

        services.GetRequiredService<DataFolder>().MarkInUse();
        await using var db = await services.GetRequiredService<IDbContextFactory<PortalDb>>().CreateDbContextAsync();
        await BackupFile.WriteAsync(db, file);
        return $"Backed up to {Path.GetFullPath(file)}";
    }

    private static async Task<string> RestoreAsync(IServiceProvider services, string file, bool replace)
    {
        var (held, replaced) = await services.GetRequiredService<Restorer>().RestoreAsync(file, replace);
        List<string> lines = [$"Restored {file}."];
        if (replaced is not null)
        {
            lines.Add($"The database that it replaced is kept as {replaced}");
        }

        foreach (var slug in held)
        {
            lines.Add(
                $"Ballots cast in '{slug}' after the backup are missing."
                    + " Its count is held until an organiser publishes or reopens it."
            );
        }

        return string.Join(Environment.NewLine, lines);
    }

    private static async Task<string> CopyToPostgresAsync(IServiceProvider services)
    {
        var keptAs = await services.GetRequiredService<Restorer>().MoveToPostgresAsync();
        return $"Copied to PostgreSQL. The SQLite database is out of service, and kept as {keptAs}";
    }
}
