using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>
/// The one-time links of the first start, of invitations and of password resets. Opening one does not use it up.
/// </summary>
internal sealed class PasswordLinks(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    Passwords passwords,
    PublicAddress address,
    IOptions<MailOptions> mail,
    TimeProvider clock
)
{
    public const string Spent = "This link has been used, replaced or has run out.";

    public static readonly TimeSpan ForInvitation = TimeSpan.FromDays(7);
    public static readonly TimeSpan ForReset = TimeSpan.FromHours(2);

    private const int TokenLength = 32;

    private static readonly TimeSpan ForFirstStart = TimeSpan.FromDays(1);
    private static readonly TimeSpan BetweenResetMails = TimeSpan.FromMinutes(10);

    /// <summary>Adds a link to the context, for the caller to save, and returns its address.</summary>
    public string Issue(PortalDb db, string? staffId, TimeSpan lifetime, string? handedToId = null)
    {
        var token = ReadableCode.Random(TokenLength);
        var now = clock.GetUtcNow();
        db.Add(
            new PasswordLink
            {
                Hash = SignInGate.Hash(token),
                StaffId = staffId,
                HandedToId = handedToId,
                IssuedAt = now,
                EndsAt = now + lifetime,
            }
        );
        return address.To(AdminPaths.PasswordLinkWith(token));
    }

    /// <summary>
    /// A link that makes the first administrator, in place of any earlier one. Null if there is an administrator, or a
    /// <see cref="StaffReview"/> is due.
    /// </summary>
    public async Task<string?> IssueFirstAsync()
    {
        await using var change = await changes.BeginAsync(ChangeLock.Staff, Actor.System);
        var db = change.Db;
        if (await db.Administrators().AnyAsync() || await db.AwaitsStaffReviewAsync())
        {
            return null;
        }

        await db.Set<PasswordLink>().Where(link => link.StaffId == null).ExecuteDeleteAsync();
        var issued = Issue(db, staffId: null, ForFirstStart);
        await change.CommitAsync();
        return issued;
    }

    /// <summary>
    /// Queues a mail with a link, if the address has an account and got none just now. The caller learns nothing.
    /// Someone who signs in only through the provider gets none, since a password would outlast her account there.
    /// </summary>
    public async Task RequestResetAsync(string? email)
    {
        if (!mail.Value.IsConfigured)
        {
            return;
        }

        // Looked up before the lock, so that a stranger's address never takes it.
        var user = await FindAccountAsync(email);
        if (user is null)
        {
            return;
        }

        await using var change = await changes.BeginAsync(ChangeLock.Staff, Actor.System);
        var gotOneJustNow = await GotLinkSinceAsync(change.Db, user, change.Now - BetweenResetMails);
        var hasOnlyProvider =
            user.PasswordHash is "" && await change.Db.UserLogins.AnyAsync(login => login.UserId == user.Id);
        if (gotOneJustNow || hasOnlyProvider || await change.Db.AwaitsStaffReviewAsync())
        {
            return;
        }

        change.Db.Add(
            new OutboxMail
            {
                Kind = MailKind.PasswordReset,
                StaffId = user.Id,
                DueAt = change.Now,
            }
        );
        await change.CommitAsync();
    }

    public async Task<LinkOffer?> FindAsync(string? token)
    {
        await using var db = await databases.CreateDbContextAsync();
        if (await FindUsableLinkAsync(db, token) is not { } link)
        {
            return null;
        }

        var user = await db.Users.SingleOrDefaultAsync(u => u.Id == link.StaffId);
        return new LinkOffer(user?.Email, IsReset: user?.PasswordHash is not null);
    }

    /// <summary>
    /// Sets the password and uses the link up. Only the first administrator gives <paramref name="email"/>. A second
    /// factor stays.
    /// </summary>
    public async Task<Outcome<StaffUser>> RedeemAsync(string? token, string? email, string? password)
    {
        if (await FindAsync(token) is not { } offer)
        {
            return Outcome.Refused<StaffUser>(Spent);
        }

        var owner = Accounts.ReadEmail(offer.Email ?? email);
        if (!owner.Succeeded)
        {
            return owner.With<StaffUser>(null);
        }

        var hash = passwords.Hash(password, owner.Value);
        if (!hash.Succeeded)
        {
            return hash.With<StaffUser>(null);
        }

        await using var change = await changes.BeginAsync(ChangeLock.Staff, Actor.System);
        var db = change.Db;
        if (await FindUsableLinkAsync(db, token) is not { } link)
        {
            return Outcome.Refused<StaffUser>(Spent);
        }

        var user = await db.FindAccountAsync(owner.Value) ?? db.AddAccount(owner.Value);
        var makesFirstAdministrator = link.StaffId is null;
        user.IsAdministrator |= makesFirstAdministrator;
        user.VouchedForById = link.HandedToId;
        await db.Set<PasswordLink>().Where(used => used.Hash == link.Hash).ExecuteDeleteAsync();
        await db.SetPasswordAsync(user, hash.Value);

        // The entry names her and not the change's actor, since her account may be as new as this change.
        db.Add(AuditEntry.Of(Actor.Staff(user.Id), change.Now, electionId: null, ActionOf(link, offer), user.Email!));
        await change.CommitAsync();
        return Outcome.Of(user);
    }

    private static string ActionOf(PasswordLink link, LinkOffer offer)
    {
        if (link.StaffId is null)
        {
            return "Became the first administrator";
        }

        return offer.IsReset ? "Set a new password by link" : "Accepted an invitation";
    }

    /// <summary>A reset mail that still waits in the outbox counts as a link.</summary>
    private static async Task<bool> GotLinkSinceAsync(PortalDb db, StaffUser user, DateTimeOffset since)
    {
        var resetMails = db.Outbox.Where(queued => queued.StaffId == user.Id && queued.Kind == MailKind.PasswordReset);
        if (await resetMails.AnyAsync(queued => queued.DueAt > since))
        {
            return true;
        }

        return await db.Set<PasswordLink>().AnyAsync(link => link.StaffId == user.Id && link.IssuedAt > since);
    }

    private async Task<StaffUser?> FindAccountAsync(string? email)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await db.FindAccountAsync(email);
    }

    /// <summary>The link of the first start is of no use once there is an administrator.</summary>
    private Task<PasswordLink?> FindUsableLinkAsync(PortalDb db, string? token)
    {
        var hash = SignInGate.Hash(ReadableCode.Read(token, TokenLength) ?? "");
        var now = clock.GetUtcNow();
        var administrators = db.Administrators();
        return db.Set<PasswordLink>()
            .AsNoTracking()
            .Where(link => link.Hash == hash && link.EndsAt > now)
            .SingleOrDefaultAsync(link => link.StaffId != null || !administrators.Any());
    }
}
