using System.Diagnostics.CodeAnalysis;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Access;

/// <summary>
/// Says who may do what. It asks the database each time, so a removed role or an ended session takes effect at once.
/// </summary>
internal sealed class AccessControl(IDbContextFactory<PortalDb> databases, TimeProvider clock)
{
    /// <summary>Her account exists and her session has not ended.</summary>
    public async Task<bool> IsStaffAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await AccountOf(db, actor).AnyAsync();
    }

    public async Task<bool> IsAdministratorAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        return actor.IsSystem || await AccountOf(db, actor).AnyAsync(user => user.IsAdministrator);
    }

    /// <summary>Administrators and the organisers of any election may make elections and dress the portal.</summary>
    public async Task<bool> IsOrganiserAnywhereAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        return actor.IsSystem
            || await AccountOf(db, actor)
                .AnyAsync(user =>
                    user.IsAdministrator
                    || db.Set<StaffRole>().Any(role => role.StaffId == user.Id && role.Role == Role.Organiser)
                );
    }

    /// <summary>A rehearsal has the staff of its real election.</summary>
    public async Task<bool> MayAsync(Actor actor, int electionId, Permission permission)
    {
        if (actor.IsSystem)
        {
            return true;
        }

        await using var db = await databases.CreateDbContextAsync();
        var roles = db.Set<StaffRole>()
            .Where(role => db.Elections.Any(e => e.Id == electionId && (e.RehearsalOfId ?? e.Id) == role.ElectionId));
        var held = await AccountOf(db, actor)
            .Select(user => new
            {
                user.IsAdministrator,
                Role = roles.Where(r => r.StaffId == user.Id).Select(r => (Role?)r.Role).FirstOrDefault(),
            })
            .SingleOrDefaultAsync();
        return held is { IsAdministrator: true }
            || (held?.Role, permission)
                is
                    (not null, Permission.Enter)
                    or
                    (Role.Organiser, Permission.View or Permission.Manage or Permission.Poll)
                    or
                    (Role.Clerk, Permission.Poll)
                    or
                    (Role.Auditor, Permission.View or Permission.ReadBallots);
    }

    public async Task RequireStaffAsync(Actor actor) => Demand(await IsStaffAsync(actor));

    public async Task RequireAsync(Actor actor, int electionId, Permission permission) =>
        Demand(await MayAsync(actor, electionId, permission));

    public async Task RequireAdministratorAsync(Actor actor) => Demand(await IsAdministratorAsync(actor));

    public async Task RequireOrganiserAnywhereAsync(Actor actor) => Demand(await IsOrganiserAnywhereAsync(actor));

    private static void Demand(bool allowed)
    {
        if (!allowed)
        {
            throw new AccessDeniedException();
        }
    }

    private IQueryable<StaffUser> AccountOf(PortalDb db, Actor actor)
    {
        var (id, now) = (actor.StaffId, clock.GetUtcNow());
        var account = db.Users.Where(user => user.Id == id && !user.IsRemoved);
        return actor.SessionId is { } session
            ? account.Where(user =>
                db.Set<StaffSession>().Any(s => s.Id == session && s.StaffId == user.Id && s.EndsAt > now)
            )
            : account;
    }
}
