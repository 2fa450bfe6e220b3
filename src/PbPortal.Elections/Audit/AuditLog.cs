using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Audit;

/// <summary>Reads the audit log. Pages start at an entry's id, so new entries never shift them.</summary>
internal sealed class AuditLog(IDbContextFactory<PortalDb> databases, AccessControl access)
{
    public const int PageSize = 50;

    /// <summary>How the entry for a refused count begins. The cause follows.</summary>
    public const string CountRefused = "Held publication, because the count was refused. ";

    public async Task<AuditPage> OfElectionAsync(
        Actor actor,
        int electionId,
        string? action = null,
        long before = long.MaxValue
    )
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        await using var db = await databases.CreateDbContextAsync();
        return await PageAsync(db, db.AuditLog.Where(entry => entry.ElectionId == electionId), action, before);
    }

    public async Task<AuditPage> OfPortalAsync(Actor actor, string? action = null, long before = long.MaxValue)
    {
        await access.RequireAdministratorAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        return await PageAsync(db, db.AuditLog, action, before);
    }

    /// <summary>
    /// Why the rule refused to count an election that is still held, if it has done so since voting last closed.
    /// </summary>
    public async Task<string?> RefusalOfCountAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        await using var db = await databases.CreateDbContextAsync();
        var held = db.Elections.Where(election =>
            election.Id == electionId && election.State == ElectionState.Closed && election.HoldPublication
        );
        var action = await db
            .AuditLog.Where(entry =>
                entry.ElectionId == electionId
                && entry.Action.StartsWith(CountRefused)
                && held.Any(e => e.ClosedAt <= entry.At)
            )
            .OrderByDescending(entry => entry.Id)
            .Select(entry => entry.Action)
            .FirstOrDefaultAsync();
        return action?[CountRefused.Length..];
    }

    private static async Task<AuditPage> PageAsync(
        PortalDb db,
        IQueryable<AuditEntry> entries,
        string? action,
        long before
    )
    {
        var lines = await entries
            .AsNoTracking()
            .Where(entry => entry.Id < before && (action == null || entry.Action == action))
            .OrderByDescending(entry => entry.Id)
            .Take(PageSize + 1)
            .Select(entry => new AuditLine(
                entry,
                db.Users.Where(user => user.Id == entry.StaffId).Select(user => user.Email).FirstOrDefault(),
                db.Elections.Where(election => election.Id == entry.ElectionId)
                    .Select(election => election.Slug)
                    .FirstOrDefault()
            ))
            .ToListAsync();
        var actions = await entries.Select(entry => entry.Action).Distinct().OrderBy(name => name).ToListAsync();
        return new AuditPage(
            [.. lines.Take(PageSize)],
            lines.Count > PageSize ? lines[PageSize - 1].Entry.Id : null,
            actions
        );
    }
}
