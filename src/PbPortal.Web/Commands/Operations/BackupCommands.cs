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
    public static Command[] All()
    {
        var target = new Argument<string>("FILE") { Description = "The new backup." };
        var source = new Argument<string>("FILE") { Description = "A backup made by this version or an earlier one." };
        var replace = new Option<bool>("--replace")
        {
            Description = "Replace a SQLite database that holds data. It is kept in DIR/backups.",
        };
        return
        [
            Running(
                new Command("backup", "Write the whole installation to one file. The portal may be running.")
                {
                    target,
                },
                (services, parsed) => BackUpAsync(services, parsed.GetRequiredValue(target))
            ),
            Running(
                new Command("restore", "Fill an empty installation from a backup. The portal must be stopped.")
                {
                    source,
                    replace,
                },
                (services, parsed) => RestoreAsync(services, parsed.GetRequiredValue(source), parsed.GetValue(replace))
            ),
            Running(
                new Command(
                    "copy-to-postgres",
                    "Copy the SQLite installation into the empty database in Portal:Postgres. The portal must be stopped."
                ),
                async (services, _) =>
                    "Copied to PostgreSQL. The SQLite database is out of service, and kept as "
                    + await services.GetRequiredService<Restorer>().MoveToPostgresAsync()
            ),
        ];
    }

    private static Command Running(Command command, Func<IServiceProvider, ParseResult, Task<string>> action)
    {
        var data = Installed.DataOption();
        command.Options.Add(data);
        command.SetAction(
            (parsed, _) =>
                Installed.WithHostAsync(new() { [PortalSettings.DataKey] = parsed.GetValue(data) }, parsed, async app =>
                {
                    await parsed.InvocationConfiguration.Output.WriteLineAsync(await action(app.Services, parsed));
                    return ExitCode.Success;
                })
        );
        return command;
    }

    /// <summary>
    /// It neither makes nor upgrades a database, so a mistyped folder cannot give a good backup of nothing.
    /// </summary>
    private static async Task<string> BackUpAsync(IServiceProvider services, string file)
    {
        if (
            services.GetRequiredService<IOptions<PortalOptions>>().Value is { UsesPostgres: false } options
            && !File.Exists(options.DatabaseFile)
        )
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
        return string.Join(
            Environment.NewLine,
            [
                $"Restored {file}.",
                .. replaced is null ? [] : (string[])[$"The database that it replaced is kept as {replaced}"],
                .. held.Select(slug =>
                    $"Ballots cast in '{slug}' after the backup are missing. Its count is held until an organiser publishes or reopens it."
                ),
            ]
        );
    }
}
