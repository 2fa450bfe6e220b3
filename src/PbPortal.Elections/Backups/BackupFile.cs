using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Backups;

/// <summary>
/// A backup is one SQLite file, whichever database it came from, with every table written afresh in key order.
/// </summary>
internal static class BackupFile
{
    /// <summary>
    /// Writes one consistent moment of a database that may be taking ballots. The file appears whole or not at all.
    /// </summary>
    public static async Task WriteAsync(PortalDb db, string file)
    {
        file = Path.GetFullPath(file);
        if (Path.Exists(file))
        {
            throw new OperatorException($"{file} already exists. Give the backup a new name.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(file)))
        {
            throw new OperatorException($"The folder {Path.GetDirectoryName(file)} does not exist.");
        }

        using var partial = new ScratchFile(file);
        try
        {
            if (db.Database.IsSqlite())
            {
                await CopyFromSqliteAsync(db, partial.Path);
            }
            else
            {
                await CopyFromPostgresAsync(db, partial.Path);
            }

            await CountedPaper.MoveInBackupAsync(partial.Path);
            await LeaveOutSignInRequestsAsync(partial.Path);
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode == SQLitePCL.raw.SQLITE_FULL)
        {
            throw new OperatorException($"There is no room for the backup {file}. Nothing was kept.", failure);
        }

        partial.KeepAs(file);
    }

    /// <summary>Notes the time for the status page, if the database is of this version and can be written.</summary>
    public static async Task NoteMadeAsync(PortalDb db, DateTimeOffset now)
    {
        try
        {
            if (await Schema.IsCurrentAsync(db))
            {
                await db.Set<Installation>().ExecuteUpdateAsync(set => set.SetProperty(row => row.BackedUpAt, now));
            }
        }
        catch (DbException)
        {
            // A full or locked database is when a backup matters most, and this one is made.
        }
    }

    /// <summary>Copies a backup and brings the copy up to this version. The backup itself is only read.</summary>
    public static async Task UnpackAsync(string file, string copy)
    {
        if (!File.Exists(file))
        {
            throw new OperatorException($"There is no file {file}.");
        }

        try
        {
            await using var backup = Schema.OpenFile(file, SqliteOpenMode.ReadOnly);
            await backup.Database.OpenConnectionAsync();
            if ((await Schema.AppliedAsync(backup)).Count == 0)
            {
                throw new OperatorException($"{file} is not a PbPortal backup: it has none of the portal's tables.");
            }

            var damage = await Statement.ScalarAsync(backup, "PRAGMA integrity_check(1)");
            if (damage is not "ok")
            {
                throw new OperatorException($"{file} is damaged: {damage}");
            }

            await CopyFromSqliteAsync(backup, copy);
        }
        catch (SqliteException failure) when (!DatabaseFaults.IsOutage(failure))
        {
            throw new OperatorException($"{file} is damaged, or is not a PbPortal backup. {failure.Message}", failure);
        }

        await using var db = Schema.OpenFile(copy);
        await Schema.UpgradeAsync(db);
    }

    /// <summary>A mailed code could be found from its hash within its hour. A restore ends them anyway.</summary>
    private static async Task LeaveOutSignInRequestsAsync(string file)
    {
        await using var copy = Schema.OpenFile(file);
        if ((await Schema.AppliedAsync(copy)).Count > 0)
        {
            await copy.Set<EmailRequest>().ExecuteDeleteAsync();
        }
    }

    private static async Task CopyFromSqliteAsync(PortalDb db, string file) =>
        await Statement.RunAsync(db, "VACUUM INTO @p0", file);

    private static async Task CopyFromPostgresAsync(PortalDb db, string file)
    {
        if (!await Schema.IsCurrentAsync(db))
        {
            throw new OperatorException(
                "This PostgreSQL database is empty or from an earlier version. Back it up with that version."
            );
        }

        await using var copy = Schema.OpenFile(file);
        await Schema.UpgradeAsync(copy);
        await TableCopier.CopyAsync(db, copy);
    }
}
