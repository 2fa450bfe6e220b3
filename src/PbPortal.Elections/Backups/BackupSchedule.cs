using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Backups;

/// <summary>
/// Makes a backup when the newest in the folder is old enough, and deletes the oldest. A backup made during a vote goes
/// as soon as there is a later one: comparing it with any other would show the ballots cast in between beside their
/// voters.
/// </summary>
internal sealed class BackupSchedule(
    IDbContextFactory<PortalDb> databases,
    DataFolder dataFolder,
    IOptions<BackupOptions> options,
    TimeProvider clock
)
{
    private const string Prefix = "scheduled-";
    private const string TimeFormat = "yyyyMMdd-HHmmss";
    private const string MidVote = "-mid-vote";

    /// <summary>An operator's folder is not made, since a missing one may be a disk that is not mounted.</summary>
    public string Folder =>
        string.IsNullOrWhiteSpace(options.Value.Folder) ? dataFolder.BackupFolder() : options.Value.Folder;

    public async Task BackUpIfDueAsync()
    {
        if (options.Value.EveryHours == 0 || !IsDue())
        {
            return;
        }

        // Instances that share the folder make one backup between them.
        using var turn = DataFolder.TryLock(Path.Combine(Folder, "schedule.lock"), FileShare.None);
        if (turn is null || !IsDue())
        {
            return;
        }

        foreach (var leftByACrash in Directory.GetFiles(Folder, $"{Prefix}*.partial*"))
        {
            File.Delete(leftByACrash);
        }

        await using var db = await databases.CreateDbContextAsync();
        var now = clock.GetUtcNow();
        var isMidVote = await db.Elections.AnyAsync(election =>
            election.RehearsalOfId == null
            && (election.State == ElectionState.Open || election.State == ElectionState.Closed)
        );
        var name = $"{Prefix}{now.ToString(TimeFormat, CultureInfo.InvariantCulture)}{(isMidVote ? MidVote : "")}.db";
        var earlier = Made();
        await BackupFile.WriteAsync(db, Path.Combine(Folder, name));

        var kept = earlier.Where(backup => !backup.IsMidVote).Take(options.Value.Keep - 1);
        foreach (var backup in earlier.Except(kept))
        {
            File.Delete(backup.File);
        }

        await BackupFile.NoteMadeAsync(db, now);
    }

    private static MadeBackup? Read(string file)
    {
        var name = Path.GetFileNameWithoutExtension(file)[Prefix.Length..];
        var isMidVote = name.EndsWith(MidVote, StringComparison.Ordinal);
        var time = isMidVote ? name[..^MidVote.Length] : name;
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal;
        return DateTimeOffset.TryParseExact(time, TimeFormat, CultureInfo.InvariantCulture, Utc, out var madeAt)
            ? new MadeBackup(file, madeAt, isMidVote)
            : null;
    }

    /// <summary>A file from the future, left by a wrong clock, must not put off every backup until then.</summary>
    private bool IsDue()
    {
        var now = clock.GetUtcNow();
        return !Made().Exists(backup => (now - backup.At).Duration().TotalHours < options.Value.EveryHours);
    }

    /// <summary>Newest first. A file that someone has renamed is not among them, and so is never deleted.</summary>
    private List<MadeBackup> Made()
    {
        var backups = Directory.GetFiles(Folder, $"{Prefix}*.db").Select(Read).OfType<MadeBackup>();
        return [.. backups.OrderByDescending(backup => backup.At)];
    }

    private sealed record MadeBackup(string File, DateTimeOffset At, bool IsMidVote);
}
