using System.Data.Common;
using System.Globalization;
using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Operations;

/// <summary>The part of a <see cref="Checkup"/> that looks at this machine and the database.</summary>
internal sealed class InstallationChecks(
    IDbContextFactory<PortalDb> databases,
    KeySecret secret,
    BackupSchedule scheduled,
    IOptions<PortalOptions> options,
    IOptions<BackupOptions> backups,
    TimeProvider clock
)
{
    private const long Megabyte = 1_000_000;
    private const long SpareBytes = 200 * Megabyte;

    private PortalOptions Portal => options.Value;

    private long SqliteBytes => File.Exists(Portal.DatabaseFile) ? new FileInfo(Portal.DatabaseFile).Length : 0;

    /// <summary>With the installation's row, if the database can be used as it is.</summary>
    public async Task<(Finding Finding, Installation? Stored)> DatabaseAsync()
    {
        const string Topic = "Database";
        if (!Portal.UsesPostgres && !File.Exists(Portal.DatabaseFile))
        {
            const string Advice =
                "Name the portal's folder with --data, or its server with Portal:Postgres. "
                + "A new portal makes its database as it starts.";
            return (Finding.Fault(Topic, $"There is none in {Portal.DataDirectory}.", Advice), null);
        }

        try
        {
            await using var db = await databases.CreateDbContextAsync();
            if (!await Schema.IsCurrentAsync(db))
            {
                const string Advice = "Start the portal, which makes or upgrades it. Then check again.";
                return (Finding.Warning(Topic, "It is empty, or from an earlier version.", Advice), null);
            }

            var stored = await db.Set<Installation>().AsNoTracking().SingleAsync();
            return (await CountsAsync(db, Topic), stored);
        }
        catch (Exception failure) when (failure is OperatorException or DbException or InvalidOperationException)
        {
            var advice = Portal.UsesPostgres
                ? "Check Portal:Postgres, and that the server runs."
                : "Run this as the user who owns the data folder. If the file is damaged, restore a backup.";
            return (Finding.Fault(Topic, $"It cannot be used: {failure.GetBaseException().Message}", advice), null);
        }
    }

    public Finding? Disk()
    {
        const string Topic = "Disk";
        if (!Directory.Exists(Portal.DataDirectory))
        {
            return null;
        }

        var free = new DriveInfo(Portal.DataDirectory).AvailableFreeSpace;
        var needed = (2 * SqliteBytes) + SpareBytes;
        var text = $"{Size(free)} are free in {Portal.DataDirectory}.";
        if (free < needed)
        {
            return Finding.Fault(Topic, text, $"Make it {Size(needed)}, or ballots and the close may fail.");
        }

        return Finding.Good(Topic, Portal.UsesPostgres ? $"{text} PostgreSQL's own disk is not checked." : text);
    }

    /// <summary>Null unless a restore has shut the staff out.</summary>
    public static Finding? StaffReview(Installation stored) =>
        stored.AwaitsStaffReview
            ? Finding.Fault("Staff", "Nobody can sign in since the restore.", "Run 'pbportal review-staff'.")
            : null;

    public async Task<Finding> LastBackupAsync(Installation stored)
    {
        const string Topic = "Backup";
        var schedule = backups.Value;
        var text = stored.BackedUpAt is { } at ? $"The last was made on {InUtc(at)}." : "None is known.";
        var hoursOld = (clock.GetUtcNow() - stored.BackedUpAt)?.TotalHours;
        if (schedule.EveryHours == 0)
        {
            return hoursOld < 48
                ? Finding.Good(Topic, text)
                : Finding.Warning(Topic, text, "Set Backups:EveryHours, or run 'pbportal backup' every day.");
        }

        if (!string.IsNullOrWhiteSpace(schedule.Folder) && !Directory.Exists(schedule.Folder))
        {
            return Finding.Fault(
                Topic,
                $"{text} {schedule.Folder} does not exist.",
                "Make it, or mend Backups:Folder."
            );
        }

        if (scheduled.MidVoteFiles > 1)
        {
            return Finding.Warning(
                Topic,
                $"{text} The folder has {scheduled.MidVoteFiles} mid-vote backups, and comparing two exposes ballots.",
                "The portal deletes only those that this database made. Restore or delete the others."
            );
        }

        if (hoursOld is null || hoursOld >= schedule.EveryHours + 1)
        {
            return Finding.Fault(Topic, $"{text} One is due.", "Start the portal. If it runs, its log has the cause.");
        }

        return await scheduled.MissingLatestAsync() is { } missing
            ? Finding.Warning(
                Topic,
                $"{text} But {missing} is not there.",
                "Unless it was moved, or is with another instance, check the disk and run 'pbportal backup'."
            )
            : Finding.Good(Topic, $"{text} Hours between backups: {schedule.EveryHours}. Kept: {schedule.Keep}.");
    }

    public async Task<Finding> KeysAsync()
    {
        const string Topic = "Keys";
        await using var db = await databases.CreateDbContextAsync();
        var keys = await db.DataProtectionKeys.Select(key => key.Xml!).ToListAsync();
        if (keys.Exists(key => secret.TryDecrypt(key) is null))
        {
            const string Advice = "Set Portal:KeySecret to the secret that did it. The portal does not start without.";
            return Finding.Fault(Topic, "They are encrypted, and these settings do not open them.", Advice);
        }

        if (!keys.TrueForAll(secret.IsUpToDate))
        {
            return Finding.Warning(Topic, "They do not follow Portal:KeySecret yet.", "Restart the portal.");
        }

        return string.IsNullOrEmpty(Portal.KeySecret)
            ? Finding.Warning(Topic, "Whoever has a backup can forge a sign-in.", "Set Portal:KeySecret.")
            : Finding.Good(Topic, "They are encrypted with Portal:KeySecret.");
    }

    /// <summary>Null unless sealing or an erasure is unfinished.</summary>
    public async Task<Finding?> OldRowsAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var slugs = await Sealer.Unfinished(db).Select(election => election.Slug).ToListAsync();
        return slugs.Count == 0
            ? null
            : Finding.Warning(
                "Old rows",
                $"The files may still hold erased data or the order of casting, of {string.Join(", ", slugs)}.",
                "Make no disk snapshot yet. The portal rewrites them within a day, or its log says why not."
            );
    }

    /// <summary>Null unless one is missing.</summary>
    public async Task<Finding?> TimeZonesAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var used = await db.Elections.Select(election => election.TimeZone).Distinct().ToListAsync();
        var missing = used.FindAll(id => TimeZones.Find(id) is null);
        return missing.Count == 0
            ? null
            : Finding.Fault("Time zones", $"This machine lacks {string.Join(", ", missing)}.", "Install tzdata.");
    }

    public Finding Proxy(Installation stored)
    {
        const string Topic = "Proxy";
        var isRecent = clock.GetUtcNow() - stored.UntrustedProxySeenAt < TimeSpan.FromDays(1);
        if (isRecent && !IsTrusted(IPAddress.Parse(stored.UntrustedProxy!)))
        {
            return Finding.Fault(
                Topic,
                $"Forwarded headers keep coming from {stored.UntrustedProxy}, which is not trusted. "
                    + "Everyone behind it counts as one visitor in the limits.",
                "If that is your own proxy, add it to Portal:TrustedProxies. If not, shut the portal's port to it."
            );
        }

        return Finding.Good(
            Topic,
            Portal.TrustedProxies.Length > 0
                ? $"Forwarded headers are believed from {string.Join(", ", Portal.TrustedProxies)}."
                : "None is trusted, and none has been seen."
        );
    }

    private static string Size(long bytes) =>
        string.Create(CultureInfo.InvariantCulture, $"{Math.Ceiling((double)bytes / Megabyte):N0} MB");

    private static string InUtc(DateTimeOffset instant) =>
        instant.ToString("d MMMM yyyy 'at' HH:mm 'UTC'", CultureInfo.InvariantCulture);

    private bool IsTrusted(IPAddress address) =>
        Portal.TrustedProxies.Any(proxy =>
            IPNetwork.TryParse(proxy, out var network)
                ? network.Contains(address)
                : IPAddress.Parse(proxy).Equals(address)
        );

    private async Task<Finding> CountsAsync(PortalDb db, string topic)
    {
        if (await PortalHealth.IsAnyCountOverdueAsync(db, clock.GetUtcNow()))
        {
            const string Advice = "Start the portal. If it runs, see the election's Overview and the log.";
            return Finding.Fault(topic, "An election is past its deadline and is not yet published.", Advice);
        }

        return Finding.Good(topic, Portal.UsesPostgres ? "PostgreSQL answers." : $"SQLite, {Size(SqliteBytes)}.");
    }
}
