using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Access;

/// <summary>
/// Says who may do what. It asks the database each time, so a removed role or an ended session takes effect at once.
/// </summary>
internal sealed class AccessControl(IDbContextFactory<PortalDb> databases, TimeProvider clock)
{
    /// <summary>Her account exists and her session has not ended. That lets her look after her own account.</summary>
    public async Task<bool> IsSignedInAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await SignedInAccountOf(db, actor).AnyAsync();
    }

    public async Task<bool> OwesSecondFactorAsync(Actor actor) =>
        !await IsStaffAsync(actor) && await IsSignedInAsync(actor);

    /// <summary>She is signed in, and has a second factor if that is required. Every role needs this.</summary>
    public async Task<bool> IsStaffAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await AccountOf(db, actor).AnyAsync();
    }

    public async Task<bool> IsAdministratorAsync(Actor actor)
    {
        if (actor.IsSystem)
        {
            return true;
        }

        await using var db = await databases.CreateDbContextAsync();
        return await AccountOf(db, actor).AnyAsync(user => user.IsAdministrator);
    }

    /// <summary>
    /// Administrators and the organisers of any election may make elections and set how the portal looks.
    /// </summary>
    public async Task<bool> IsOrganiserAnywhereAsync(Actor actor)
    {
        if (actor.IsSystem)
        {
            return true;
        }

        await using var db = await databases.CreateDbContextAsync();
        var organisers = db.Set<StaffRole>().Where(role => role.Role == Role.Organiser);
        return await AccountOf(db, actor)
            .AnyAsync(user => user.IsAdministrator || organisers.Any(role => role.StaffId == user.Id));
    }

    /// <summary>A rehearsal has the staff of its real election.</summary>
    public async Task<bool> MayAsync(Actor actor, int electionId, Permission permission)
    {
        if (actor.IsSystem)
        {
            return true;
        }

        await using var db = await databases.CreateDbContextAsync();
        var roles = RolesIn(db, electionId);
        if (permission == Permission.ReadBallots)
        {
            roles = roles.Where(role => !role.AwaitsApproval);
        }

        var account = await AccountOf(db, actor)
            .Select(user => new
            {
                user.IsAdministrator,
                Role = roles.Where(row => row.StaffId == user.Id).Select(row => (Role?)row.Role).FirstOrDefault(),
            })
            .SingleOrDefaultAsync();
        if (account is null)
        {
            return false;
        }

        if (account.IsAdministrator)
        {
            return true;
        }

        return account.Role is { } role && Grants(role, permission);
    }

    public async Task RequireSignedInAsync(Actor actor) => Demand(await IsSignedInAsync(actor));

    public async Task RequireStaffAsync(Actor actor) => Demand(await IsStaffAsync(actor));

    public async Task RequireAsync(Actor actor, int electionId, Permission permission) =>
        Demand(await MayAsync(actor, electionId, permission));

    public async Task RequireAdministratorAsync(Actor actor) => Demand(await IsAdministratorAsync(actor));

    public async Task RequireOrganiserAnywhereAsync(Actor actor) => Demand(await IsOrganiserAnywhereAsync(actor));

    private static bool Grants(Role role, Permission permission) =>
        permission switch
        {
            Permission.Enter => true,
            Permission.View => role is Role.Organiser or Role.Auditor,
            Permission.Manage => role is Role.Organiser,
            Permission.Poll => role is Role.Organiser or Role.Clerk,
            Permission.ReadBallots => role is Role.Auditor,
            _ => false,
        };

    private static void Demand(bool allowed)
    {
        if (!allowed)
        {
            throw new AccessDeniedException();
        }
    }

    private static IQueryable<StaffRole> RolesIn(PortalDb db, int electionId) =>
        db.Set<StaffRole>()
            .Where(role =>
                db.Elections.Any(row => row.Id == electionId && (row.RehearsalOfId ?? row.Id) == role.ElectionId)
            );

    private IQueryable<StaffUser> AccountOf(PortalDb db, Actor actor) =>
        SignedInAccountOf(db, actor)
            .Where(user => user.TwoFactorEnabled || !db.Set<Installation>().Any(row => row.RequiresSecondFactor));

    /// <summary>Her account, or nothing if it was removed or her session has ended.</summary>
    private IQueryable<StaffUser> SignedInAccountOf(PortalDb db, Actor actor)
    {
        var staffId = actor.StaffId;
        var account = db.Users.Where(user => user.Id == staffId && !user.IsRemoved);
        if (actor.SessionId is not { } sessionId)
        {
            return account;
        }

        var now = clock.GetUtcNow();
        var liveSession = db.Set<StaffSession>().Where(session => session.Id == sessionId && session.EndsAt > now);
        return account.Where(user => liveSession.Any(session => session.StaffId == user.Id));
    }
}
