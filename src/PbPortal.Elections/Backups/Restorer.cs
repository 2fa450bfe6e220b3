using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Backups;

/// <summary>
/// Fills the configured database from a backup, or PostgreSQL from the data folder's SQLite database.
/// </summary>
internal sealed class Restorer(
    IDbContextFactory<PortalDb> databases,
    DataFolder folder,
    IOptions<PortalOptions> options,
    TimeProvider clock
)
{
    private const string AuditAction = "Restored from a backup";

    private static readonly string[] SqliteSuffixes = ["", "-wal", "-shm"];

    private string DatabaseFile => options.Value.DatabaseFile;

    /// <summary>
    /// Returns the slugs of the elections whose count is now held, and where a replaced database was put.
    /// </summary>
    public async Task<(IReadOnlyList<string> Held, string? Replaced)> RestoreAsync(string backup, bool replace)
    {
        using var folderLock = folder.LockForRestore();
        if (!options.Value.UsesPostgres && !replace && await SqliteMayHoldDataAsync())
        {
            throw new OperatorException(
                $"{DatabaseFile} already holds data. Restore into another folder with --data, or add --replace: "
                    + "the present database is then kept among the backups."
            );
        }

        using var copy = new ScratchFile(DatabaseFile);
        await BackupFile.UnpackAsync(backup, copy.Path);
        var held = await HoldCountsAsync(copy.Path);
        if (options.Value.UsesPostgres)
        {
            await FillPostgresAsync(copy.Path);
            return (held, null);
        }

        var replaced = SetSqliteAside();
        copy.KeepAs(DatabaseFile);
        return (held, replaced);
    }

    /// <summary>
    /// Nothing is lost in a move, so no count is held. The SQLite database is taken out of service; returns where its
    /// last backup is.
    /// </summary>
    public async Task<string> MoveToPostgresAsync()
    {
        if (!options.Value.UsesPostgres)
        {
            throw new OperatorException("Set Portal:Postgres to the connection string of an empty database first.");
        }

        using var folderLock = folder.LockForRestore();
        using var copy = new ScratchFile(DatabaseFile);
        await BackupFile.UnpackAsync(DatabaseFile, copy.Path);
        await FillPostgresAsync(copy.Path);

        // The copy is in key order. The live file is not, and would outlast the rewriting at the close.
        var kept = folder.NewBackupFile("before-postgres");
        copy.KeepAs(kept);
        foreach (var suffix in SqliteSuffixes)
        {
            File.Delete(DatabaseFile + suffix);
        }

        return kept;
    }

    private static async Task<bool> HoldsDataAsync(PortalDb db)
    {
        var migrations = await Schema.AppliedAsync(db);
        if (migrations.Count == 0)
        {
            return false;
        }

        return await db.Elections.AnyAsync() || await db.Users.AnyAsync();
    }

    private async Task<bool> SqliteMayHoldDataAsync()
    {
        try
        {
            await using var db = Schema.OpenFile(DatabaseFile, SqliteOpenMode.ReadWrite);
            return File.Exists(DatabaseFile) && await HoldsDataAsync(db);
        }
        catch (SqliteException)
        {
            return true;
        }
    }

    /// <summary>
    /// Ballots cast after the backup are gone, so a person must decide whether to publish or to reopen.
    /// </summary>
    private async Task<IReadOnlyList<string>> HoldCountsAsync(string file)
    {
        await using var db = Schema.OpenFile(file);
        var unfinished = await db
            .Elections.Where(e => e.State == ElectionState.Open || e.State == ElectionState.Closed)
            .ToListAsync();
        foreach (var election in unfinished)
        {
            election.HeldBecause = HoldReason.Restore;
            election.Version++;
            var now = clock.GetUtcNow();
            db.Add(AuditEntry.Of(Actor.System, now, election.Id, AuditAction, "Election", after: "The count is held."));
        }

        // A session that was ended after the backup must not come back.
        await db.Set<StaffSession>().ExecuteDeleteAsync();
        db.Add(AuditEntry.Of(Actor.System, clock.GetUtcNow(), electionId: null, AuditAction, "Installation"));
        await db.SaveChangesAsync();
        return unfinished.ConvertAll(election => election.Slug);
    }

    private async Task FillPostgresAsync(string file)
    {
        await using var source = Schema.OpenFile(file);
        if (await source.Set<Installation>().AnyAsync(installation => installation.IsDemo))
        {
            throw new OperatorException("This is a demo's data, which must not enter a real installation.");
        }

        await using var target = await databases.CreateDbContextAsync();
        if (await HoldsDataAsync(target))
        {
            throw new OperatorException(
                "The PostgreSQL database already holds data, and is never overwritten. "
                    + "Point Portal:Postgres at an empty one."
            );
        }

        await Schema.UpgradeAsync(target);
        await TableCopier.CopyAsync(source, target);
    }

    /// <summary>The files are moved as they are, since they may be too damaged to read.</summary>
    private string? SetSqliteAside()
    {
        string? aside = null;
        foreach (var suffix in SqliteSuffixes.Where(suffix => File.Exists(DatabaseFile + suffix)))
        {
            aside ??= folder.NewBackupFile("before-restore");

            // A log left without its database would be replayed into the restored one.
            File.Move(DatabaseFile + suffix, aside + suffix);
        }

        return aside;
    }
}
