using System.Net.Mail;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>The steps that changes to accounts share. None of them checks a permission.</summary>
internal static class Accounts
{
    private const int LongestEmail = 254;

    /// <summary>
    /// Starts a transaction in which no other change to accounts, roles or links runs, on any instance.
    /// </summary>
    public static async Task<IDbContextTransaction> BeginStaffChangeAsync(this PortalDb db)
    {
        var transaction = await db.Database.BeginTransactionAsync();
        await db.Set<Installation>().ExecuteUpdateAsync(set => set.SetProperty(row => row.IsDemo, row => row.IsDemo));
        return transaction;
    }

    public static Task<StaffUser?> AccountAsync(this PortalDb db, string? email)
    {
        var key = StaffUser.KeyOf(email);
        return db.Users.SingleOrDefaultAsync(user => user.NormalizedUserName == key);
    }

    /// <summary>The administrators who have a password that works.</summary>
    public static IQueryable<StaffUser> Administrators(this PortalDb db) =>
        db.Users.Where(user => user.IsAdministrator && !string.IsNullOrEmpty(user.PasswordHash));

    /// <summary>The election that holds the roles: for a rehearsal, the real one. Null if it is gone.</summary>
    public static Task<int?> StaffedElectionAsync(this PortalDb db, int electionId) =>
        db.Elections.Where(e => e.Id == electionId).Select(e => (int?)(e.RehearsalOfId ?? e.Id)).SingleOrDefaultAsync();

    public static Outcome<string> ReadEmail(string? typed)
    {
        var email = (typed ?? "").Trim().ToLowerInvariant();
        return
            email.Length <= LongestEmail
            && !email.Any(character => char.IsControl(character) || char.IsWhiteSpace(character) || character == '"')
            && MailAddress.TryCreate(email, out var parsed)
            && parsed.Address == email
            ? Outcome.Of(email)
            : Outcome.Refused<string>("Enter one email address, such as name@example.org.");
    }

    /// <summary>Ends her sessions, except the one given, and her links.</summary>
    public static async Task ShutOutAsync(this PortalDb db, StaffUser user, Guid? keepSession = null)
    {
        user.SecurityStamp = Guid.NewGuid().ToString();
        await db.Set<StaffSession>()
            .Where(session => session.StaffId == user.Id && session.Id != keepSession)
            .ExecuteDeleteAsync();
        await db.Set<PasswordLink>().Where(link => link.StaffId == user.Id).ExecuteDeleteAsync();
    }

    /// <summary>A new password lifts a lockout, and shuts out whoever came in by the old one.</summary>
    public static Task SetPasswordAsync(this PortalDb db, StaffUser user, string hash, Guid? keepSession = null)
    {
        (user.PasswordHash, user.LockoutEnd, user.AccessFailedCount) = (hash, null, 0);
        return db.ShutOutAsync(user, keepSession);
    }

    public static async Task ClearSecondFactorAsync(this PortalDb db, StaffUser user)
    {
        user.TwoFactorEnabled = false;
        await db.UserTokens.Where(token => token.UserId == user.Id).ExecuteDeleteAsync();
        await db.Set<RecoveryCode>().Where(code => code.StaffId == user.Id).ExecuteDeleteAsync();
    }
}
