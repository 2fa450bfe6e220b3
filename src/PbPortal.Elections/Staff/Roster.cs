using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>Lists staff and takes their rights away. <see cref="Invitations"/> gives them.</summary>
internal sealed class Roster(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    PasswordLinks links,
    TimeProvider clock
)
{
    /// <summary>A hash that no password matches.</summary>
    private const string NoPassword = "";

    private const string Gone = "This person no longer has that account or role.";
    private const string Last =
        "This is the last administrator. Invite another first, and wait until the invitation is accepted.";

    public async Task<IReadOnlyList<StaffMember>> OfElectionAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        var real = await db.StaffedElectionAsync(electionId);
        var rows = await (
            from role in db.Set<StaffRole>()
            join user in db.Users on role.StaffId equals user.Id
            where role.ElectionId == real
            orderby role.Role, user.Email
            select new { user, role.Role }
        )
            .AsNoTracking()
            .ToListAsync();
        return [.. rows.Select(row => Member(row.user, [row.Role.ToString()]))];
    }

    public async Task<IReadOnlyList<StaffMember>> OfPortalAsync(Actor actor)
    {
        await access.RequireAdministratorAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        var roles = (
            await (
                from role in db.Set<StaffRole>()
                join election in db.Elections on role.ElectionId equals election.Id
                orderby election.Slug
                select new
                {
                    role.StaffId,
                    role.Role,
                    election.Slug,
                }
            ).ToListAsync()
        ).ToLookup(row => row.StaffId, row => $"{row.Role} of {row.Slug}");
        var users = await db
            .Users.AsNoTracking()
            .Where(u => !u.IsRemoved)
            .OrderBy(u => !u.IsAdministrator)
            .ThenBy(u => u.Email)
            .ToListAsync();
        return
        [
            .. users.Select(user =>
                Member(user, user.IsAdministrator ? ["Administrator", .. roles[user.Id]] : [.. roles[user.Id]])
            ),
        ];
    }

    public async Task<Outcome> RemoveRoleAsync(Actor actor, int electionId, string staffId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        return await ChangeAsync(staffId, async (db, user) =>
        {
            var real = await db.StaffedElectionAsync(electionId);
            if (
                await db.Set<StaffRole>().SingleOrDefaultAsync(r => r.StaffId == staffId && r.ElectionId == real)
                is not { } role
            )
            {
                return Outcome.Refused(Gone);
            }

            Remove(db, actor, user, role);
            return Outcome.Done;
        });
    }

    public async Task<Outcome> RemoveAdministratorAsync(Actor actor, string staffId)
    {
        await access.RequireAdministratorAsync(actor);
        return await ChangeAsync(staffId, (db, user) => DemoteAsync(db, actor, user));
    }

    /// <summary>
    /// Takes away all her roles and ways in. What she did stays in the audit log, and her batches still count.
    /// </summary>
    public async Task<Outcome> RemoveAccountAsync(Actor actor, string staffId)
    {
        await access.RequireAdministratorAsync(actor);
        return await ChangeAsync(staffId, async (db, user) =>
        {
            if (user.IsAdministrator && await DemoteAsync(db, actor, user) is { Succeeded: false } refusal)
            {
                return refusal;
            }

            foreach (var role in await db.Set<StaffRole>().Where(role => role.StaffId == staffId).ToListAsync())
            {
                Remove(db, actor, user, role);
            }

            (user.IsRemoved, user.PasswordHash, user.NormalizedUserName, user.NormalizedEmail) = (
                true,
                null,
                null,
                null
            );
            await db.ShutOutAsync(user);
            await db.ClearSecondFactorAsync(user);
            await db.Outbox.Where(mail => mail.StaffId == staffId).ExecuteDeleteAsync();
            db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), null, "Removed an account", user.Email!));
            return Outcome.Done;
        });
    }

    /// <summary>
    /// For a colleague who is shut out: ends her sessions, password and second factor, and returns a link that sets a
    /// password.
    /// </summary>
    public async Task<Outcome<Invitation>> ResetSignInAsync(Actor actor, string staffId)
    {
        await access.RequireAdministratorAsync(actor);
        Invitation? invitation = null;
        var outcome = await ChangeAsync(staffId, async (db, user) =>
        {
            if (staffId == actor.StaffId)
            {
                return Outcome.Refused("Change your own password and second factor on your account page.");
            }

            // Without its second factor the old password must not work. A null would let an organiser invite the
            // account afresh.
            user.PasswordHash = user.PasswordHash is null ? null : NoPassword;
            await db.ShutOutAsync(user);
            await db.ClearSecondFactorAsync(user);
            db.Add(
                AuditEntry.Of(
                    actor,
                    clock.GetUtcNow(),
                    null,
                    "Reset a sign-in",
                    user.Email!,
                    after: "Two-factor off, link issued"
                )
            );
            invitation = new Invitation(
                $"Give this link to {user.Email}. It sets a new password, once, within 7 days, and is not shown again.",
                links.Issue(db, staffId, PasswordLinks.ForInvitation)
            );
            return Outcome.Done;
        });
        return outcome.With(invitation);
    }

    private async Task<Outcome> ChangeAsync(string staffId, Func<PortalDb, StaffUser, Task<Outcome>> change)
    {
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        var outcome = await db.Users.SingleOrDefaultAsync(u => u.Id == staffId && !u.IsRemoved) is { } user
            ? await change(db, user)
            : Outcome.Refused(Gone);
        if (outcome.Succeeded)
        {
            // Links that were handed to her must not let her back in.
            await db.Set<PasswordLink>().Where(link => link.HandedToId == staffId).ExecuteDeleteAsync();
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        return outcome;
    }

    private async Task<Outcome> DemoteAsync(PortalDb db, Actor actor, StaffUser user)
    {
        if (!user.IsAdministrator || !await db.Administrators().AnyAsync(other => other.Id != user.Id))
        {
            return Outcome.Refused(user.IsAdministrator ? Last : Gone);
        }

        user.IsAdministrator = false;
        db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), null, "Removed a role", user.Email!, before: "Administrator"));
        return Outcome.Done;
    }

    private void Remove(PortalDb db, Actor actor, StaffUser user, StaffRole role)
    {
        db.Remove(role);
        db.Add(
            AuditEntry.Of(
                actor,
                clock.GetUtcNow(),
                role.ElectionId,
                "Removed a role",
                user.Email!,
                before: role.Role.ToString()
            )
        );
    }

    private StaffMember Member(StaffUser user, IReadOnlyList<string> roles)
    {
        var isLocked = user.AccessFailedCount >= SignInGate.Tries && user.LockoutEnd > clock.GetUtcNow();
        var state =
            user.PasswordHash is null ? AccountState.Invited
            : isLocked ? AccountState.Locked
            : AccountState.Active;
        return new StaffMember(user.Id, user.Email!, user.IsAdministrator, roles, state, user.TwoFactorEnabled);
    }
}
