using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Backups;

/// <summary>
/// Makes a backup when one is due, and deletes the oldest. A backup made during a vote goes as soon as there is a later
/// one: comparing it with any other would show the ballots cast in between beside their voters.
/// </summary>
/// <remarks>
/// It deletes only files that the database has a row for. So a portal that starts empty after losing its disk, or on
/// an older backup, leaves alone the file that holds the ballots.
/// </remarks>
internal sealed class BackupSchedule(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    DataFolder dataFolder,
    IOptions<BackupOptions> options,
    TimeProvider clock
)
{
    private const string Prefix = "scheduled-";
    private const string MidVote = "-mid-vote";

    /// <summary>A backup that is not written after this long has died with its instance.</summary>
    private static readonly TimeSpan LongestWrite = TimeSpan.FromMinutes(30);

    public int MidVoteFiles => Directory.Exists(Folder) ? Directory.GetFiles(Folder, $"*{MidVote}.db").Length : 0;

    /// <summary>An operator's folder is not made, since a missing one may be a disk that is not mounted.</summary>
    private string Folder =>
        string.IsNullOrWhiteSpace(options.Value.Folder) ? dataFolder.BackupFolder() : options.Value.Folder;

    /// <summary>The path of the latest backup, if that file is gone.</summary>
    public async Task<string?> MissingLatestAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var written = db.Set<ScheduledBackup>().Where(backup => backup.IsWritten);
        var latest = await written.OrderByDescending(backup => backup.BegunAt).FirstOrDefaultAsync();
        var path = latest is null ? null : Path.Combine(Folder, latest.FileName);
        return File.Exists(path) ? null : path;
    }

    public async Task BackUpIfDueAsync()
    {
        if (options.Value.EveryHours == 0)
        {
            return;
        }

        await using var db = await databases.CreateDbContextAsync();
        if (await IsDueAsync(db, clock.GetUtcNow()) && await BeginAsync() is { } backup)
        {
            await WriteAsync(db, backup);
        }

        // Also when another instance made the latest, since this one may have a folder of its own.
        await DeleteOutdatedAsync(db);
    }

    /// <summary>A row from the future, left by a wrong clock, must not put off every backup until then.</summary>
    private Task<bool> IsDueAsync(PortalDb db, DateTimeOffset now)
    {
        var dueAfter = now.AddHours(-options.Value.EveryHours);
        var deadAfter = now - LongestWrite;
        var future = now + LongestWrite;
        return db.Set<ScheduledBackup>()
            .Where(backup => backup.BegunAt < future)
            .AllAsync(backup => backup.BegunAt <= dueAfter || (!backup.IsWritten && backup.BegunAt <= deadAfter));
    }

    /// <summary>Null if another instance was quicker.</summary>
    private async Task<ScheduledBackup?> BeginAsync()
    {
        await using var change = await changes.BeginAsync(ChangeLock.Backups, Actor.System);
        if (!await IsDueAsync(change.Db, change.Now))
        {
            return null;
        }

        var isMidVote = await change.Db.Elections.AnyAsync(election =>
            election.RehearsalOfId == null
            && (election.State == ElectionState.Open || election.State == ElectionState.Closed)
        );
        var name = FormattableString.Invariant($"{Prefix}{change.Now:yyyyMMdd-HHmmss}{(isMidVote ? MidVote : "")}.db");
        var backup = new ScheduledBackup
        {
            FileName = name,
            BegunAt = change.Now,
            IsMidVote = isMidVote,
        };
        change.Db.Add(backup);
        await change.CommitAsync();
        return backup;
    }

    private async Task WriteAsync(PortalDb db, ScheduledBackup backup)
    {
        var row = db.Set<ScheduledBackup>().Where(row => row.FileName == backup.FileName);
        try
        {
            await BackupFile.WriteAsync(db, Path.Combine(Folder, backup.FileName));
        }
        catch
        {
            await row.ExecuteDeleteAsync();
            throw;
        }

        await row.ExecuteUpdateAsync(set => set.SetProperty(row => row.IsWritten, true));
        await BackupFile.NoteMadeAsync(db, backup.BegunAt);
    }

    private async Task DeleteOutdatedAsync(PortalDb db)
    {
        var future = clock.GetUtcNow() + LongestWrite;
        var past = db.Set<ScheduledBackup>().Where(backup => backup.BegunAt < future);
        var written = past.Where(backup => backup.IsWritten).OrderByDescending(backup => backup.BegunAt);
        if (await written.AsNoTracking().FirstOrDefaultAsync() is not { } latest)
        {
            return;
        }

        var earlier = await past.Where(backup => backup.BegunAt < latest.BegunAt).AsNoTracking().ToListAsync();
        var kept = earlier
            .Where(backup => !backup.IsMidVote && File.Exists(Path.Combine(Folder, backup.FileName)))
            .OrderByDescending(backup => backup.BegunAt)
            .Take(options.Value.Keep - 1);
        var outdated = earlier.Except(kept).Select(backup => backup.FileName).ToHashSet();
        foreach (var file in Directory.GetFiles(Folder, $"{Prefix}*"))
        {
            var name = Path.GetFileName(file);
            var isLeftByACrash =
                name.Contains(".partial", StringComparison.Ordinal)
                && earlier.Exists(backup => name.StartsWith(backup.FileName, StringComparison.Ordinal));
            if (isLeftByACrash || outdated.Contains(name))
            {
                File.Delete(file);
            }
        }
    }
}
