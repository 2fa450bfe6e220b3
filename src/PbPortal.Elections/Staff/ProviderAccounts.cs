using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>
/// Finds the staff account of someone whom the provider has signed in. The first time her address finds it, and from
/// then on only her subject does, since an address can pass to someone else. No account and no role is ever made.
/// </summary>
internal sealed class ProviderAccounts(LockedChanges changes, IOptions<StaffSignInOptions> options)
{
    private const string NoAddress =
        "The provider gave no verified email address, so your staff account cannot be found. "
        + "The operator can name the claim that holds it in StaffSignIn:EmailClaim.";

    public async Task<Outcome<StaffUser>> FindAsync(ILookup<string, string> claims)
    {
        var provider = options.Value.Authority!.TrimEnd('/');
        var subject = claims["sub"].First();
        await using var change = await changes.BeginAsync(ChangeLock.Staff, Actor.System);
        var db = change.Db;
        var logins = db.UserLogins.Where(login => login.LoginProvider == provider);
        var hers = logins.Where(login => login.ProviderKey == subject);
        if (await db.Users.SingleOrDefaultAsync(user => hers.Any(login => login.UserId == user.Id)) is { } known)
        {
            return Outcome.Of(known);
        }

        if (AddressIn(claims) is not { } email)
        {
            return Outcome.Refused<StaffUser>(NoAddress);
        }

        if (await db.FindAccountAsync(email) is not { } account)
        {
            return Outcome.Refused<StaffUser>(
                $"No staff account has the address {email}. Ask an organiser or an administrator to invite it."
            );
        }

        if (await logins.AnyAsync(login => login.UserId == account.Id))
        {
            return Outcome.Refused<StaffUser>(
                $"The staff account {account.Email} is tied to another account at the provider. "
                    + "An administrator can undo that with Reset sign-in."
            );
        }

        // Someone who only ever used a former provider has no password either, but a reset has untied every login.
        if (account.PasswordHash is "" && !await db.UserLogins.AnyAsync(login => login.UserId == account.Id))
        {
            // A reset has cleared her second factor, perhaps because a thief has her login at the provider.
            return Outcome.Refused<StaffUser>(
                "Your sign-in was reset. First set a password with the link that an administrator gives you."
            );
        }

        await TieAsync(change, account, provider, subject);
        await change.CommitAsync();
        return Outcome.Of(account);
    }

    private static async Task TieAsync(LockedChange change, StaffUser account, string provider, string subject)
    {
        var db = change.Db;
        if (account.PasswordHash is null)
        {
            // She has accepted her invitation, so its link must end, and no organiser may get another.
            account.PasswordHash = "";
            await db.EndSessionsAndLinksAsync(account);
        }

        db.Add(
            new IdentityUserLogin<string>
            {
                LoginProvider = provider,
                ProviderKey = subject,
                UserId = account.Id,
            }
        );
        var herself = Actor.Staff(account.Id);
        db.Add(AuditEntry.Of(herself, change.Now, electionId: null, "First signed in by the provider", account.Email!));
    }

    private string? AddressIn(ILookup<string, string> claims)
    {
        if (!string.IsNullOrWhiteSpace(options.Value.EmailClaim))
        {
            return VoterText.Line(claims[options.Value.EmailClaim].FirstOrDefault());
        }

        var isVerified = claims["email_verified"].Contains("true", StringComparer.OrdinalIgnoreCase);
        return isVerified ? VoterText.Line(claims["email"].FirstOrDefault()) : null;
    }
}
