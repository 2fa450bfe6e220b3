using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Audit;

/// <summary>Reads the audit log. Pages start at an entry's id, so new entries never shift them.</summary>
internal sealed class AuditLog(IDbContextFactory<PortalDb> databases, AccessControl access)
{
    public const int PageSize = 50;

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
