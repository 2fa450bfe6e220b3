using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

public enum Permission
{
    /// <summary>See that the election exists, and its name: every role.</summary>
    Enter,

    /// <summary>Read its set-up, turnout and audit log: organisers and auditors.</summary>
    View,

    /// <summary>Change it, its voters and its staff: organisers.</summary>
    Manage,

    /// <summary>Tick voters off and enter paper ballots: clerks and organisers.</summary>
    Poll,

    /// <summary>Fetch ballots that are kept from the public, after publication: auditors.</summary>
    ReadBallots,
}

/// <summary>Says who may do what. It asks the database each time, so a removed role takes effect at once.</summary>
internal sealed class Access(IDbContextFactory<PortalDb> databases)
{
    public async Task<bool> IsAdministratorAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        return actor.IsSystem || await db.Users.AnyAsync(user => user.Id == actor.StaffId && user.IsAdministrator);
    }

    /// <summary>Administrators and the organisers of any election may make elections and dress the portal.</summary>
    public async Task<bool> IsOrganiserAnywhereAsync(Actor actor)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await IsAdministratorAsync(actor)
            || await db.Set<StaffRole>().AnyAsync(role => role.StaffId == actor.StaffId && role.Role == Role.Organiser);
    }

    /// <summary>A rehearsal has the staff of its real election.</summary>
    public async Task<bool> MayAsync(Actor actor, int electionId, Permission permission)
    {
        if (await IsAdministratorAsync(actor))
        {
            return true;
        }

        await using var db = await databases.CreateDbContextAsync();
        var real = await db.Elections.Where(e => e.Id == electionId).Select(e => e.RehearsalOfId).SingleOrDefaultAsync() ?? electionId;
        var held = await db.Set<StaffRole>().AsNoTracking().SingleOrDefaultAsync(role => role.StaffId == actor.StaffId && role.ElectionId == real);
        return (held?.Role, permission) is
            (not null, Permission.Enter)
            or (Role.Organiser, Permission.View or Permission.Manage or Permission.Poll)
            or (Role.Clerk, Permission.Poll)
            or (Role.Auditor, Permission.View or Permission.ReadBallots);
    }

    public async Task RequireAsync(Actor actor, int electionId, Permission permission) => Demand(await MayAsync(actor, electionId, permission));

    public async Task RequireAdministratorAsync(Actor actor) => Demand(await IsAdministratorAsync(actor));

    public async Task RequireOrganiserAnywhereAsync(Actor actor) => Demand(await IsOrganiserAnywhereAsync(actor));

    private static void Demand(bool allowed)
    {
        if (!allowed)
        {
            throw new AccessDeniedException();
        }
    }
}

/// <summary>Thrown by every staff action that its actor may not take. The web host answers it with 403.</summary>
internal sealed class AccessDeniedException() : Exception("You do not have the role that this needs.");
