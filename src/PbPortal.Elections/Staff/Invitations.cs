using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>
/// Gives roles, making the account where there is none. Whoever is shown a link can use it herself, so an organiser is
/// shown one only for an account that has no password and no right that she could not have given it.
/// </summary>
internal sealed class Invitations(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    PasswordLinks links,
    IOptions<MailOptions> mail,
    TimeProvider clock
)
{
    /// <summary>
    /// Gives a role in an election, or changes it. For someone who has not accepted yet, it invites her again.
    /// </summary>
    public async Task<Outcome<Invitation>> ToElectionAsync(
        Actor actor,
        int electionId,
        string? email,
        Role role,
        bool confirmed = false
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var isAdministrator = await access.IsAdministratorAsync(actor);
        var address = Accounts.ReadEmail(email);
        if (!address.Succeeded)
        {
            return address.With<Invitation>(null);
        }

        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        if (await db.StaffedElectionAsync(electionId) is not { } real || !Enum.IsDefined(role))
        {
            return Outcome.Refused<Invitation>("There is no such election or role.");
        }

        var user = await db.AccountAsync(email) ?? db.Add(StaffUser.For(address.Value)).Entity;
        if (user.Id == actor.StaffId && !isAdministrator)
        {
            return Outcome.Refused<Invitation>(
                "You cannot change your own role. Ask another organiser or an administrator."
            );
        }

        var held = await db.Set<StaffRole>().SingleOrDefaultAsync(r => r.StaffId == user.Id && r.ElectionId == real);
        if (held is null && !confirmed && await DoubtAsync(db, actor, user, real) is { } doubt)
        {
            return Outcome.Of(doubt);
        }

        db.Add(
            AuditEntry.Of(
                actor,
                clock.GetUtcNow(),
                real,
                "Gave a role",
                user.Email!,
                held?.Role.ToString(),
                role.ToString()
            )
        );
        (held ?? db.Add(new StaffRole { StaffId = user.Id, ElectionId = real }).Entity).Role = role;
        var invitation = await DeliverAsync(db, user, real, isAdministrator ? null : actor.StaffId);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Of(invitation);
    }

    public async Task<Outcome<Invitation>> AsAdministratorAsync(Actor actor, string? email, bool confirmed = false)
    {
        await access.RequireAdministratorAsync(actor);
        var address = Accounts.ReadEmail(email);
        if (!address.Succeeded)
        {
            return address.With<Invitation>(null);
        }

        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        var user = await db.AccountAsync(email) ?? db.Add(StaffUser.For(address.Value)).Entity;
        if (!user.IsAdministrator && !confirmed && await DoubtAsync(db, actor, user, null) is { } doubt)
        {
            return Outcome.Of(doubt);
        }

        db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), null, "Gave a role", user.Email!, after: "Administrator"));
        user.IsAdministrator = true;
        var invitation = await DeliverAsync(db, user, null, null);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Of(invitation);
    }

    /// <summary>
    /// An organiser could make an account in a colleague's name and wait for it to be given more than she has herself.
    /// </summary>
    private static async Task<Invitation?> DoubtAsync(PortalDb db, Actor actor, StaffUser user, int? electionId)
    {
        var (id, vouchedBy, asking) = (user.Id, user.VouchedForById, actor.StaffId);
        var holder = await db
            .Users.Where(u =>
                u.Id == vouchedBy || db.Set<PasswordLink>().Any(link => link.StaffId == id && link.HandedToId == u.Id)
            )
            .Where(u => u.Id != asking && !u.IsAdministrator)
            .Where(u =>
                !db.Set<StaffRole>()
                    .Any(r => r.StaffId == u.Id && r.ElectionId == electionId && r.Role == Role.Organiser)
            )
            .Select(u => u.Email)
            .FirstOrDefaultAsync();
        return holder is null
            ? null
            : new Invitation(
                $"The link for {user.Email} was handed to {holder}, who could have used it. Check with the account's owner before you go on.",
                NeedsConfirming: true
            );
    }

    private static async Task<bool> IsWithinReachAsync(PortalDb db, StaffUser user, string organiserId)
    {
        var roles = db.Set<StaffRole>();
        return !user.IsAdministrator
            && !await roles.AnyAsync(held =>
                held.StaffId == user.Id
                && !roles.Any(own =>
                    own.StaffId == organiserId && own.ElectionId == held.ElectionId && own.Role == Role.Organiser
                )
            );
    }

    private async Task<Invitation> DeliverAsync(PortalDb db, StaffUser user, int? electionId, string? organiserId)
    {
        if (user.PasswordHash is not null)
        {
            return new Invitation($"{user.Email} has the role now, and signs in as before.");
        }

        if (mail.Value.IsConfigured)
        {
            db.Add(
                new OutboxMail
                {
                    Kind = MailKind.StaffInvitation,
                    StaffId = user.Id,
                    ElectionId = electionId,
                    DueAt = clock.GetUtcNow(),
                }
            );
            return new Invitation($"An invitation is on its way to {user.Email}.");
        }

        if (organiserId is not null && !await IsWithinReachAsync(db, user, organiserId))
        {
            return new Invitation(
                $"{user.Email} has the role, and was already invited by someone else. Only an administrator can make a new link."
            );
        }

        await db.ShutOutAsync(user);
        return new Invitation(
            $"The portal sends no mail, so give this link to {user.Email} yourself. It works once, for 7 days, and is not shown again.",
            links.Issue(db, user.Id, PasswordLinks.ForInvitation, organiserId)
        );
    }
}
