using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>Sets and changes passwords. Hashing is slow, so it is done before the transaction starts.</summary>
internal sealed class Passwords(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    AccessControl access,
    SignInGate gate,
    IPasswordHasher<StaffUser> hasher
)
{
    public const int Shortest = 12;
    public const string WrongOrLockedOut =
        "Your current password is wrong, or there were too many tries. After five, wait 15 minutes.";

    private const int Longest = 200;
    private const int FewestDifferent = 5;
    private const int RandomLength = 20;

    /// <summary>The hash of a password that is good enough.</summary>
    public Outcome<string> Hash(string? password, string email)
    {
        if (password is null || password.Length < Shortest)
        {
            return Outcome.Refused<string>($"Use a password of at least {Shortest} characters. A few words work well.");
        }

        if (password.Length > Longest)
        {
            return Outcome.Refused<string>($"Use a password of at most {Longest} characters.");
        }

        if (password.Distinct().Count() < FewestDifferent)
        {
            return Outcome.Refused<string>("This password repeats too few characters.");
        }

        if (StaffUser.KeyOf(password) == StaffUser.KeyOf(email))
        {
            return Outcome.Refused<string>("The password cannot be your email address.");
        }

        return Outcome.Of(hasher.HashPassword(new StaffUser(), password));
    }

    /// <summary>
    /// Makes an account, or resets the password and second factor of the one that has this address. Returns its id.
    /// </summary>
    public async Task<Outcome<string>> SetAsync(Actor actor, string email, string password, bool administrator = false)
    {
        await access.RequireAdministratorAsync(actor);
        var address = Accounts.ReadEmail(email);
        if (!address.Succeeded)
        {
            return address;
        }

        var hash = Hash(password, email);
        if (!hash.Succeeded)
        {
            return hash;
        }

        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var db = change.Db;
        var user = await db.FindAccountAsync(email) ?? db.AddAccount(address.Value);
        user.IsAdministrator |= administrator;
        await db.SetPasswordAsync(user, hash.Value);
        await db.ClearSecondFactorAsync(user);
        change.Audit(electionId: null, "Set a password", user.Email!, after: administrator ? "Administrator" : null);
        await change.CommitAsync();
        return Outcome.Of(user.Id);
    }

    /// <summary>Gives an account a random password, which it returns, and signs it out everywhere.</summary>
    public async Task<Outcome<string>> ResetAsync(Actor actor, string email, bool clearSecondFactor)
    {
        await access.RequireAdministratorAsync(actor);
        var password = ReadableCode.Grouped(ReadableCode.Random(RandomLength));
        var hash = hasher.HashPassword(new StaffUser(), password);

        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var db = change.Db;
        if (await db.FindAccountAsync(email) is not { } user)
        {
            return Outcome.Refused<string>($"No staff account has the address {email}.");
        }

        user.VouchedForById = null;
        await db.SetPasswordAsync(user, hash);
        if (clearSecondFactor)
        {
            await db.ClearSecondFactorAsync(user);
        }

        var after = clearSecondFactor ? "Two-factor off" : null;
        change.Audit(electionId: null, "Reset a password", user.Email!, after: after);
        await change.CommitAsync();
        return Outcome.Of(password);
    }

    /// <summary>Changes her own password, and signs her out everywhere else.</summary>
    public async Task<Outcome> ChangeAsync(Actor actor, string? current, string? password)
    {
        await access.RequireSignedInAsync(actor);
        var email = await databases.EmailOfAsync(actor.StaffId);
        var hash = Hash(password, email);
        if (!hash.Succeeded)
        {
            return hash;
        }

        var verified = await gate.CheckPasswordAsync(email, current);
        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var user = await change.Db.Users.SingleAsync(u => u.Id == actor.StaffId);

        // Another stamp means that her sign-in changed between the check and the lock.
        if (verified is null || verified.SecurityStamp != user.SecurityStamp)
        {
            return Outcome.Refused(WrongOrLockedOut);
        }

        await change.Db.SetPasswordAsync(user, hash.Value, keepSession: actor.SessionId);
        change.Audit(electionId: null, "Changed own password", email);
        await change.CommitAsync();
        return Outcome.Done;
    }
}
