using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Operations;

/// <summary>
/// Makes the database, or brings it up to this version, before anything else uses it. Instances take turns.
/// </summary>
internal sealed partial class DatabaseStart(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    DataFolder folder,
    StoredSpellings spellings,
    StoredKeys keys,
    IDataProtectionProvider protection,
    IOptions<PortalOptions> options,
    TimeProvider clock,
    ILogger<DatabaseStart> log
)
{
    /// <summary>
    /// Prepares the database for serving, which also keeps a demo's data and a real installation's apart.
    /// </summary>
    public async Task PrepareAsync()
    {
        var holdsDemo = await OpenAsync();
        var data = options.Value.DataDirectory;
        if (holdsDemo && !options.Value.Demo)
        {
            throw new OperatorException(
                $"{data} holds a demo. Add --demo to run it, or give a real installation another folder with --data."
            );
        }

        if (!holdsDemo && options.Value.Demo)
        {
            throw new OperatorException(
                $"{data} holds a real installation, and a demo must not enter it. "
                    + "Give the demo another folder with --data."
            );
        }

        await keys.BringUpToDateAsync();
        if (!options.Value.UsesPostgres && !string.IsNullOrEmpty(options.Value.KeySecret))
        {
            // Until then the file and its log still hold the keys as they were, perhaps in clear text.
            await using var db = await databases.CreateDbContextAsync();
            await db.Database.OpenConnectionAsync();
            await Statement.RunAsync(db, "PRAGMA wal_checkpoint(TRUNCATE)");
        }
    }

    /// <summary>Prepares the database for a command, and says whether it is a demo's.</summary>
    public async Task<bool> OpenAsync()
    {
        folder.MarkInUse();
        using var turn = await folder.LockForUpgradeAsync();
        if (!options.Value.UsesPostgres && !File.Exists(options.Value.DatabaseFile))
        {
            DataFolder.CreatePrivateFile(options.Value.DatabaseFile);
        }

        await using var db = await databases.CreateDbContextAsync();
        await db.Database.OpenConnectionAsync();
        if (db.Database.IsSqlite())
        {
            return await UpgradeAsync(db);
        }

        // The lock belongs to a transaction of its own, since a pooler may give each statement another session.
        await using var turnOfAllMachines = await changes.BeginAsync(ChangeLock.Upgrade, Actor.System);
        db.Database.SetCommandTimeout(Providers.LongWork);
        return await UpgradeAsync(db);
    }

    private async Task<bool> UpgradeAsync(PortalDb db)
    {
        var applied = await Schema.AppliedAsync(db);
        if (db.Database.IsSqlite())
        {
            await Statement.RunAsync(db, "PRAGMA journal_mode = WAL");
        }

        if (db.Database.GetMigrations().Except(applied).Any())
        {
            if (applied.Count > 0 && db.Database.IsSqlite())
            {
                var backup = folder.NewBackupFile("before-upgrade");
                await BackupFile.WriteAsync(db, backup);
                LogBackup(backup);
            }

            await Schema.UpgradeAsync(db);
        }

        var installation = await db.Set<Installation>().SingleOrDefaultAsync();
        if (installation is null)
        {
            installation = new Installation { IsDemo = options.Value.Demo, AliveAt = clock.GetUtcNow() };
            db.Add(installation);
            await db.SaveChangesAsync();
        }

        await spellings.UpgradeAsync(db, installation);
        await keys.RequireReadableAsync(db);

        // Making the first key during this turn gives every instance the same one.
        protection.CreateProtector(nameof(DatabaseStart)).Protect([0]);
        return installation.IsDemo;
    }

    [LoggerMessage(LogLevel.Information, "Upgrading the database. Its earlier version is kept as {Backup}.")]
    private partial void LogBackup(string backup);
}
