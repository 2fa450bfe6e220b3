using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>Sets and changes passwords. Hashing is slow, so it is done before the transaction starts.</summary>
internal sealed class Passwords(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    SignInGate gate,
    IPasswordHasher<StaffUser> hasher,
    TimeProvider clock
)
{
    public const int Shortest = 12;
    public const string Wrong =
        "Your current password is wrong, or there were too many tries. After five, wait 15 minutes.";

    private const int Longest = 200;
    private const int FewestDifferent = 5;

    /// <summary>The hash of a password that is good enough.</summary>
    public Outcome<string> Hash(string? password, string email) =>
        password switch
        {
            null or { Length: < Shortest } => Outcome.Refused<string>(
                $"Use a password of at least {Shortest} characters. A few words work well."
            ),
            { Length: > Longest } => Outcome.Refused<string>($"Use a password of at most {Longest} characters."),
            _ when password.Distinct().Count() < FewestDifferent => Outcome.Refused<string>(
                "This password repeats too few characters."
            ),
            _ when StaffUser.KeyOf(password) == StaffUser.KeyOf(email) => Outcome.Refused<string>(
                "The password cannot be your email address."
            ),
            _ => Outcome.Of(hasher.HashPassword(new StaffUser(), password)),
        };

    /// <summary>
    /// Makes an account, or resets the password and second factor of the one that has this address. Returns its id.
    /// </summary>
    public async Task<Outcome<string>> SetAsync(Actor actor, string email, string password, bool administrator = false)
    {
        await access.RequireAdministratorAsync(actor);
        var address = Accounts.ReadEmail(email);
        var hash = address.Succeeded ? Hash(password, email) : address;
        if (!hash.Succeeded)
        {
            return hash;
        }

        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        var user = await db.AccountAsync(email) ?? db.Add(StaffUser.For(address.Value)).Entity;
        user.IsAdministrator |= administrator;
        await db.SetPasswordAsync(user, hash.Value);
        await db.ClearSecondFactorAsync(user);
        db.Add(
            AuditEntry.Of(
                actor,
                clock.GetUtcNow(),
                null,
                "Set a password",
                user.Email!,
                after: administrator ? "Administrator" : null
            )
        );
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Of(user.Id);
    }

    /// <summary>Gives an account a random password, which it returns, and signs it out everywhere.</summary>
    public async Task<Outcome<string>> ResetAsync(Actor actor, string email, bool clearSecondFactor)
    {
        await access.RequireAdministratorAsync(actor);
        var password = Crockford.Grouped(Crockford.Random(20));
        var hash = hasher.HashPassword(new StaffUser(), password);
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        if (await db.AccountAsync(email) is not { } user)
        {
            return Outcome.Refused<string>($"No staff account has the address {email}.");
        }

        user.VouchedForById = null;
        await db.SetPasswordAsync(user, hash);
        if (clearSecondFactor)
        {
            await db.ClearSecondFactorAsync(user);
        }

        db.Add(
            AuditEntry.Of(
                actor,
                clock.GetUtcNow(),
                null,
                "Reset a password",
                user.Email!,
                after: clearSecondFactor ? "Two-factor off" : null
            )
        );
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Of(password);
    }

    /// <summary>Changes her own password, and signs her out everywhere else.</summary>
    public async Task<Outcome> ChangeAsync(Actor actor, string? current, string? password)
    {
        await access.RequireStaffAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        var email = await db.Users.Where(u => u.Id == actor.StaffId).Select(u => u.Email!).SingleAsync();
        var hash = Hash(password, email);
        if (!hash.Succeeded)
        {
            return hash;
        }

        var known = await gate.CheckPasswordAsync(email, current);
        await using var transaction = await db.BeginStaffChangeAsync();
        var user = await db.Users.SingleAsync(u => u.Id == actor.StaffId);
        if (known is null || known.SecurityStamp != user.SecurityStamp)
        {
            return Outcome.Refused(Wrong);
        }

        await db.SetPasswordAsync(user, hash.Value, actor.SessionId);
        db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), null, "Changed own password", email));
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Done;
    }
}
