using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Elections as staff find them: drafts and rehearsals too, but only those in which they have a role.
/// </summary>
internal sealed class ElectionDirectory(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog
)
{
    /// <summary>
    /// Null if there is no such election. Only administrators learn that: to others it is one more that they may not
    /// enter.
    /// </summary>
    public async Task<Election?> FindAsync(Actor actor, string slug)
    {
        await using var db = await databases.CreateDbContextAsync();
        var id = slug.Contains('\0', StringComparison.Ordinal)
            ? 0
            : await db
                .Elections.Where(election => election.Slug == slug)
                .Select(election => election.Id)
                .SingleOrDefaultAsync();
        await access.RequireAsync(actor, id, Permission.Enter);
        return await catalog.GetAsync(id);
    }

    /// <summary>The latest deadline first.</summary>
    public async Task<IReadOnlyList<Election>> ListAsync(Actor actor)
    {
        await access.RequireStaffAsync(actor);
        var all = await access.IsAdministratorAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        var roles = db.Set<StaffRole>().Where(role => role.StaffId == actor.StaffId);
        return await db
            .Elections.AsNoTracking()
            .Where(election => all || roles.Any(role => role.ElectionId == (election.RehearsalOfId ?? election.Id)))
            .OrderByDescending(election => election.ClosesAt)
            .ThenBy(election => election.Id)
            .ToListAsync();
    }
}
