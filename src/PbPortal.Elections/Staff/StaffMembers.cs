using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Text;

namespace PbPortal.Elections.Staff;

/// <summary>Lists staff and takes their rights away. <see cref="Invitations"/> gives them.</summary>
internal sealed class StaffMembers(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    AccessControl access,
    PasswordLinks links,
    TimeProvider clock
)
{
    public const string RemovedAccount = "Removed an account";

    private const string NoSuchAccountOrRole = "This person no longer has that account or role.";
    private const string LastAdministrator =
        "This is the last administrator. Invite another first, and wait until she has set a password.";

    public async Task<IReadOnlyList<StaffMember>> OfElectionAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        var realElectionId = await db.RealElectionIdAsync(electionId);
        var staff =
            from role in db.Set<StaffRole>()
            join user in db.Users on role.StaffId equals user.Id
            where role.ElectionId == realElectionId
            orderby role.Role, user.Email
            select new { User = user, Held = role };
        var rows = await staff.AsNoTracking().ToListAsync();
        var tied = await TiedToProviderAsync(db);
        return [.. rows.Select(row => MemberOf(row.User, [NameOf(row.Held)], tied) with { Role = row.Held.Role })];
    }

    /// <summary>Administrators first.</summary>
    public async Task<IReadOnlyList<StaffMember>> OfPortalAsync(Actor actor)
    {
        await access.RequireAdministratorAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        var allRoles =
            from role in db.Set<StaffRole>()
            join election in db.Elections on role.ElectionId equals election.Id
            orderby election.Slug
            select new { Held = role, election.Slug };
        var rows = await allRoles.ToListAsync();
        var rolesByStaffId = rows.ToLookup(row => row.Held.StaffId, row => $"{NameOf(row.Held)} of {row.Slug}");

        var accounts = db.Users.AsNoTracking().Where(user => !user.IsRemoved);
        var users = await accounts.OrderBy(user => !user.IsAdministrator).ThenBy(user => user.Email).ToListAsync();
        var byAddress = users.ToLookup(user => Spelling.Address(user.Email!));
        var tied = await TiedToProviderAsync(db);
        return
        [
            .. users.Select(user => MemberOf(user, RolesOf(user), tied) with { SameAddressAs = TwinOf(user)?.Email }),
        ];

        StaffUser? TwinOf(StaffUser user) =>
            byAddress[Spelling.Address(user.Email!)].FirstOrDefault(other => other != user);

        IReadOnlyList<string> RolesOf(StaffUser user) =>
            user.IsAdministrator ? ["Administrator", .. rolesByStaffId[user.Id]] : [.. rolesByStaffId[user.Id]];
    }

    public async Task<Outcome> RemoveRoleAsync(Actor actor, int electionId, string staffId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var isAdministrator = await access.IsAdministratorAsync(actor);
        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var db = change.Db;
        if (await FindAccountAsync(db, staffId) is not { } user)
        {
            return Outcome.Refused(NoSuchAccountOrRole);
        }

        var realElectionId = await db.RealElectionIdAsync(electionId);
        var herRoles = db.Set<StaffRole>().Where(row => row.StaffId == staffId);
        var role = await herRoles.SingleOrDefaultAsync(row => row.ElectionId == realElectionId);
        if (role is null)
        {
            return Outcome.Refused(NoSuchAccountOrRole);
        }

        if (role.Role == Role.Auditor && !isAdministrator)
        {
            return Outcome.Refused(Auditors.OnlyAdministrators);
        }

        RemoveRole(change, user, role);
        await EndLinksHandedToAsync(db, staffId);
        await change.CommitAsync();
        return Outcome.Done;
    }

    public async Task<Outcome> RemoveAdministratorAsync(Actor actor, string staffId)
    {
        await access.RequireAdministratorAsync(actor);
        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var user = await FindAccountAsync(change.Db, staffId);
        if (user is null || !user.IsAdministrator)
        {
            return Outcome.Refused(NoSuchAccountOrRole);
        }

        if (!await HasOtherAdministratorAsync(change.Db, user))
        {
            return Outcome.Refused(LastAdministrator);
        }

        RemoveAdministratorRole(change, user);
        await EndLinksHandedToAsync(change.Db, staffId);
        await change.CommitAsync();
        return Outcome.Done;
    }

    /// <summary>
    /// Takes away all her roles and ways in. What she did stays in the audit log, and her batches still count.
    /// </summary>
    public async Task<Outcome> RemoveAccountAsync(Actor actor, string staffId)
    {
        await access.RequireAdministratorAsync(actor);
        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var db = change.Db;
        if (await FindAccountAsync(db, staffId) is not { } user)
        {
            return Outcome.Refused(NoSuchAccountOrRole);
        }

        if (user.IsAdministrator && !await HasOtherAdministratorAsync(db, user))
        {
            return Outcome.Refused(LastAdministrator);
        }

        await CloseAccountAsync(change, user);
        await change.CommitAsync();
        return Outcome.Done;
    }

    /// <summary>
    /// For a colleague who is shut out: ends her sessions, password and second factor, and returns a link that sets a
    /// password.
    /// </summary>
    public async Task<Outcome<Invitation>> ResetSignInAsync(Actor actor, string staffId)
    {
        await access.RequireAdministratorAsync(actor);
        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var db = change.Db;
        if (await FindAccountAsync(db, staffId) is not { } user)
        {
            return Outcome.Refused<Invitation>(NoSuchAccountOrRole);
        }

        if (staffId == actor.StaffId)
        {
            return Outcome.Refused<Invitation>("Change your own password and second factor on your account page.");
        }

        // Without its second factor the old password must not work.
        user.EndPassword();
        await db.EndSessionsAndLinksAsync(user);
        await db.ClearSecondFactorAsync(user);
        await db.UserLogins.Where(login => login.UserId == user.Id).ExecuteDeleteAsync();
        change.Audit(electionId: null, "Reset a sign-in", user.Email!, after: "Two-factor off, link issued");
        var link = links.Issue(db, staffId, PasswordLinks.ForInvitation);
        await EndLinksHandedToAsync(db, staffId);
        await change.CommitAsync();

        var message =
            $"Give this link to {user.Email}. It sets a new password, once, within 7 days, and is not shown again.";
        return Outcome.Of(new Invitation(message, link));
    }

    /// <summary>Removes an account in the caller's change, with no check.</summary>
    public static async Task CloseAccountAsync(LockedChange change, StaffUser user)
    {
        var db = change.Db;
        if (user.IsAdministrator)
        {
            RemoveAdministratorRole(change, user);
        }

        foreach (var role in await db.Set<StaffRole>().Where(role => role.StaffId == user.Id).ToListAsync())
        {
            RemoveRole(change, user, role);
        }

        user.IsRemoved = true;
        user.PasswordHash = null;
        user.NormalizedUserName = null;
        user.NormalizedEmail = null;
        await db.EndSessionsAndLinksAsync(user);
        await db.ClearSecondFactorAsync(user);
        await db.UserLogins.Where(login => login.UserId == user.Id).ExecuteDeleteAsync();
        await db.Outbox.Where(mail => mail.StaffId == user.Id).ExecuteDeleteAsync();
        change.Audit(electionId: null, RemovedAccount, user.Email!);
        await EndLinksHandedToAsync(db, user.Id);
    }

    private static string NameOf(StaffRole held) => held.AwaitsApproval ? "Unapproved auditor" : held.Role.ToString();

    private static Task<StaffUser?> FindAccountAsync(PortalDb db, string staffId) =>
        db.Users.SingleOrDefaultAsync(user => user.Id == staffId && !user.IsRemoved);

    private static Task<bool> HasOtherAdministratorAsync(PortalDb db, StaffUser user) =>
        db.Administrators().AnyAsync(other => other.Id != user.Id);

    /// <summary>
    /// Every change that takes a right away needs this: links that were handed to her must not let her back in.
    /// </summary>
    private static async Task EndLinksHandedToAsync(PortalDb db, string staffId) =>
        await db.Set<PasswordLink>().Where(link => link.HandedToId == staffId).ExecuteDeleteAsync();

    private static void RemoveAdministratorRole(LockedChange change, StaffUser user)
    {
        user.IsAdministrator = false;
        change.Audit(electionId: null, "Removed a role", user.Email!, before: "Administrator");
    }

    private static void RemoveRole(LockedChange change, StaffUser user, StaffRole role)
    {
        change.Db.Remove(role);
        change.Audit(role.ElectionId, "Removed a role", user.Email!, before: role.Role.ToString());
    }

    private static Task<HashSet<string>> TiedToProviderAsync(PortalDb db) =>
        db.UserLogins.Select(login => login.UserId).ToHashSetAsync();

    private StaffMember MemberOf(StaffUser user, IReadOnlyList<string> roles, HashSet<string> tiedToProvider)
    {
        var state = StateOf(user, tiedToProvider.Contains(user.Id));
        return new StaffMember(user.Id, user.Email!, user.IsAdministrator, roles, state, user.TwoFactorEnabled);
    }

    private AccountState StateOf(StaffUser user, bool isTiedToProvider)
    {
        if (user.PasswordHash is null)
        {
            return AccountState.Invited;
        }

        if (user.PasswordHash.Length == 0)
        {
            return isTiedToProvider ? AccountState.Active : AccountState.PasswordEnded;
        }

        var isLockedOut = user.AccessFailedCount >= SignInGate.Tries && user.LockoutEnd > clock.GetUtcNow();
        return isLockedOut ? AccountState.Locked : AccountState.Active;
    }
}
