using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>Whether all staff must have two-factor sign-in. <see cref="AccessControl"/> holds them to it.</summary>
internal sealed class SecondFactorRule(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    AccessControl access
)
{
    public async Task<bool> IsOnAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.Set<Installation>().AnyAsync(installation => installation.RequiresSecondFactor);
    }

    public async Task<Outcome> SetAsync(Actor actor, bool isRequired)
    {
        await access.RequireAdministratorAsync(actor);
        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        if (isRequired && await change.Db.Users.AnyAsync(user => user.Id == actor.StaffId && !user.TwoFactorEnabled))
        {
            return Outcome.Refused("Turn two-factor sign-in on for yourself first, under Account.");
        }

        var installation = await change.Db.Set<Installation>().SingleAsync();
        installation.RequiresSecondFactor = isRequired;
        change.Audit(electionId: null, isRequired ? "Required two-factor" : "Made two-factor optional", "All staff");
        await change.CommitAsync();
        return Outcome.Done;
    }
}
