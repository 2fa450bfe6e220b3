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
        var (token, now) = (Crockford.Random(TokenLength), clock.GetUtcNow());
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
        return address.To($"/account/link?token={token}");
    }

    /// <summary>
    /// A link that makes the first administrator, in place of any earlier one. Null if there is an administrator.
    /// </summary>
    public async Task<string?> IssueFirstAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        if (await db.Administrators().AnyAsync())
        {
            return null;
        }

        await db.Set<PasswordLink>().Where(link => link.StaffId == null).ExecuteDeleteAsync();
        var issued = Issue(db, null, ForFirstStart);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return issued;
    }

    /// <summary>
    /// Queues a mail with a link, if the address has an account and got none just now. The caller learns nothing.
    /// </summary>
    public async Task RequestResetAsync(string? email)
    {
        await using var db = await databases.CreateDbContextAsync();
        if (!mail.Value.IsConfigured || await db.AccountAsync(email) is not { } user)
        {
            return;
        }

        await using var transaction = await db.BeginStaffChangeAsync();
        var now = clock.GetUtcNow();
        var lately = now - BetweenResetMails;
        if (
            !await db.Outbox.AnyAsync(queued =>
                queued.StaffId == user.Id && queued.Kind == MailKind.PasswordReset && queued.DueAt > lately
            ) && !await db.Set<PasswordLink>().AnyAsync(link => link.StaffId == user.Id && link.IssuedAt > lately)
        )
        {
            db.Add(
                new OutboxMail
                {
                    Kind = MailKind.PasswordReset,
                    StaffId = user.Id,
                    DueAt = now,
                }
            );
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }
    }

    public async Task<LinkOffer?> FindAsync(string? token)
    {
        await using var db = await databases.CreateDbContextAsync();
        if (await LinkAsync(db, token) is not { } link)
        {
            return null;
        }

        var user = await db.Users.SingleOrDefaultAsync(u => u.Id == link.StaffId);
        return new LinkOffer(user?.Email, user?.PasswordHash is not null);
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
        var hash = owner.Succeeded ? passwords.Hash(password, owner.Value) : owner;
        if (!hash.Succeeded)
        {
            return hash.With<StaffUser>(null);
        }

        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        if (await LinkAsync(db, token) is not { } link)
        {
            return Outcome.Refused<StaffUser>(Spent);
        }

        var user = await db.AccountAsync(owner.Value) ?? db.Add(StaffUser.For(owner.Value)).Entity;
        user.IsAdministrator |= link.StaffId is null;
        user.VouchedForById = link.HandedToId;
        await db.Set<PasswordLink>().Where(used => used.Hash == link.Hash).ExecuteDeleteAsync();
        await db.SetPasswordAsync(user, hash.Value);
        var action =
            link.StaffId is null ? "Became the first administrator"
            : offer.IsReset ? "Set a new password by link"
            : "Accepted an invitation";
        db.Add(AuditEntry.Of(Actor.Staff(user.Id), clock.GetUtcNow(), null, action, user.Email!));
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Of(user);
    }

    private Task<PasswordLink?> LinkAsync(PortalDb db, string? token)
    {
        var (hash, now) = (SignInGate.Hash(Crockford.Read(token, TokenLength) ?? ""), clock.GetUtcNow());
        var administrators = db.Administrators();
        return db.Set<PasswordLink>()
            .AsNoTracking()
            .SingleOrDefaultAsync(link =>
                link.Hash == hash && link.EndsAt > now && (link.StaffId != null || !administrators.Any())
            );
    }
}
