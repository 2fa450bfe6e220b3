using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>
/// What a <see cref="LockedChange"/> shuts out while it runs, on every instance. On SQLite any transaction shuts out
/// every other writer, so the locks differ only on PostgreSQL.
/// </summary>
internal sealed class ChangeLock
{
    /// <summary>Any number that no other program uses for an advisory lock in the portal's database.</summary>
    private const int UpgradeLock = 0x50425054;

    private static readonly TimeSpan LongestRollStatement = TimeSpan.FromMinutes(5);

    private readonly Func<PortalDb, Task> _take;

    private ChangeLock(Func<PortalDb, Task> take, bool changesCatalog = false)
    {
        _take = take;
        ChangesCatalog = changesCatalog;
    }

    /// <summary>Nothing. For rows whose own keys and conditions settle a race.</summary>
    public static ChangeLock None { get; } = new(_ => Task.CompletedTask);

    /// <summary>Nothing, since nobody else can see the election yet. Pages find it after the commit.</summary>
    public static ChangeLock NewElection { get; } = new(_ => Task.CompletedTask, changesCatalog: true);

    /// <summary>Every other change to staff accounts, roles and password links.</summary>
    public static ChangeLock Staff { get; } = new(LockInstallationAsync);

    /// <summary>Every other instance that is about to begin a scheduled backup.</summary>
    public static ChangeLock Backups { get; } = new(LockInstallationAsync);

    /// <summary>Every other change to the <see cref="MailAccount"/>, which it makes if there is none.</summary>
    public static ChangeLock Mail { get; } = new(LockMailAsync);

    /// <summary>Only on PostgreSQL: every other instance that is starting. It needs no table.</summary>
    public static ChangeLock Upgrade { get; } = new(LockUpgradeAsync);

    /// <summary>The <see cref="ElectionCatalog"/> must read again after the commit.</summary>
    public bool ChangesCatalog { get; }

    /// <summary>
    /// Edits of the election and its roll, the close and publication. Ballots and other changes like this one go on.
    /// </summary>
    public static ChangeLock SharedElection(int electionId) =>
        new(db => Task.FromResult(db.LockElectionShared(electionId)));

    /// <summary>
    /// Ballots and every other change in the election, so who has voted cannot change under a check. It raises
    /// <see cref="Election.RollVersion"/>.
    /// </summary>
    public static ChangeLock Roll(int electionId) => new(db => LockRollAsync(db, electionId));

    /// <summary>Ballots and every other change in the election. It raises <see cref="Election.Version"/>.</summary>
    public static ChangeLock WholeElection(int electionId) =>
        new(db => db.LockWholeElectionAsync(electionId), changesCatalog: true);

    /// <summary>Waits for the lock, inside the context's transaction. A missing election is no error here.</summary>
    public Task TakeAsync(PortalDb db) => _take(db);

    /// <summary>There is one installation, so a write to its row that changes nothing serves as the lock.</summary>
    private static async Task LockInstallationAsync(PortalDb db) =>
        await db.Set<Installation>().ExecuteUpdateAsync(set => set.SetProperty(row => row.IsDemo, row => row.IsDemo));

    private static async Task LockUpgradeAsync(PortalDb db)
    {
        db.Database.SetCommandTimeout(Providers.LongWork);
        await Statement.RunAsync(db, "SET LOCAL idle_in_transaction_session_timeout = 0");
        await Statement.RunAsync(db, "SELECT pg_advisory_xact_lock(@p0)", UpgradeLock);
    }

    private static async Task LockMailAsync(PortalDb db) =>
        await Statement.RunAsync(
            db,
            """
            INSERT INTO "MailAccount" ("Id", "Name", "Failures", "SlowedTo", "QuotaMet") VALUES (1, '', 0, 0, 0)
            ON CONFLICT ("Id") DO UPDATE SET "Name" = "MailAccount"."Name"
            """
        );

    private static async Task LockRollAsync(PortalDb db, int electionId)
    {
        db.Database.SetCommandTimeout(LongestRollStatement);
        var election = db.Elections.Where(row => row.Id == electionId);
        await election.ExecuteUpdateAsync(set => set.SetProperty(row => row.RollVersion, row => row.RollVersion + 1));
    }
}
