using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>
/// Checks passwords and second factors. Each try is counted in the database before it is checked, so that guesses
/// sent at the same moment, or to several instances, get no more tries than guesses sent one by one.
/// </summary>
internal sealed class SignInGate(
    IDbContextFactory<PortalDb> databases,
    IPasswordHasher<StaffUser> hasher,
    IServiceScopeFactory scopes,
    TimeProvider clock
) : IDisposable
{
    public const int Tries = 5;
    public const int RecoveryCodeLength = 16;

    public static readonly TimeSpan Lockout = TimeSpan.FromMinutes(15);

    /// <summary>Identity allows for clocks that are up to two half minutes apart.</summary>
    private const int CodesValidAtOnce = 5;

    private readonly Lazy<string> _decoy = new(() => hasher.HashPassword(new StaffUser(), Crockford.Random(20)));

    // Checking a password is slow on purpose. A flood of guesses gets one core at most, and leaves the rest to voters.
    private readonly ConcurrencyLimiter _turns = new(
        new ConcurrencyLimiterOptions { PermitLimit = 1, QueueLimit = 30 }
    );

    public static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>Her account, or null: an unknown address, a wrong password and a lockout get the same answer.</summary>
    public async Task<StaffUser?> CheckPasswordAsync(string? email, string? password)
    {
        using var turn = await _turns.AcquireAsync();
        if (!turn.IsAcquired)
        {
            throw new TimeoutException("Too many staff passwords are waiting to be checked.");
        }

        await using var db = await databases.CreateDbContextAsync();
        var user = await db.AccountAsync(email);
        if (user?.PasswordHash is null || !await TakeTryAsync(db, user))
        {
            // It takes as long as a real check.
            hasher.VerifyHashedPassword(new StaffUser(), _decoy.Value, password ?? "");
            return null;
        }

        if (hasher.VerifyHashedPassword(user, user.PasswordHash, password ?? "") == PasswordVerificationResult.Failed)
        {
            await NoteFailureAsync(db, user);
            return null;
        }

        // The password alone must not buy more guesses at the second factor, so it gives back only its own try.
        await Row(db, user)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(
                    u => u.AccessFailedCount,
                    u => u.TwoFactorEnabled && u.AccessFailedCount > 0 ? u.AccessFailedCount - 1 : 0
                )
            );
        return user;
    }

    /// <summary>
    /// Takes an authenticator's code or a recovery code. <paramref name="stamp"/> is hers from when she gave her
    /// password.
    /// </summary>
    public async Task<StaffUser?> CheckSecondFactorAsync(string staffId, string stamp, string? typed)
    {
        await using var db = await databases.CreateDbContextAsync();
        var user = await db.Users.SingleOrDefaultAsync(u =>
            u.Id == staffId && u.SecurityStamp == stamp && u.TwoFactorEnabled
        );
        if (user is null || !await TakeTryAsync(db, user))
        {
            return null;
        }

        if (!await UseRecoveryCodeAsync(db, user, typed) && !await UseAuthenticatorCodeAsync(db, user, typed))
        {
            await NoteFailureAsync(db, user);
            return null;
        }

        await Row(db, user).ExecuteUpdateAsync(set => set.SetProperty(u => u.AccessFailedCount, 0));
        return user;
    }

    /// <summary>True if her authenticator shows this code about now, and she has not used it yet.</summary>
    public async Task<bool> UseAuthenticatorCodeAsync(PortalDb db, StaffUser user, string? typed)
    {
        var code = new string([.. (typed ?? "").Where(char.IsAsciiDigit)]);
        await using var scope = scopes.CreateAsyncScope();
        var users = scope.ServiceProvider.GetRequiredService<UserManager<StaffUser>>();
        var known = user.UsedAuthenticatorCodes;
        var used = known?.Split(' ') ?? [];
        var latest = string.Join(' ', used.Prepend(code).Take(CodesValidAtOnce));
        return code.Length == 6
            && !used.Contains(code)
            && await users.VerifyTwoFactorTokenAsync(user, TokenOptions.DefaultAuthenticatorProvider, code)
            && await Row(db, user)
                .Where(u => u.UsedAuthenticatorCodes == known)
                .ExecuteUpdateAsync(set => set.SetProperty(u => u.UsedAuthenticatorCodes, latest)) == 1;
    }

    public void Dispose() => _turns.Dispose();

    private static IQueryable<StaffUser> Row(PortalDb db, StaffUser user) => db.Users.Where(u => u.Id == user.Id);

    private async Task<bool> UseRecoveryCodeAsync(PortalDb db, StaffUser user, string? typed)
    {
        var hash = Hash(Crockford.Read(typed, RecoveryCodeLength) ?? "");
        if (
            await db.Set<RecoveryCode>()
                .Where(code => code.StaffId == user.Id && code.Hash == hash)
                .ExecuteDeleteAsync() == 0
        )
        {
            return false;
        }

        db.Add(AuditEntry.Of(Actor.Staff(user.Id), clock.GetUtcNow(), null, "Used a recovery code", user.Email!));
        await db.SaveChangesAsync();
        return true;
    }

    /// <summary>
    /// Tries are forgotten once <see cref="Lockout"/> has passed since the last one that was allowed.
    /// </summary>
    private async Task<bool> TakeTryAsync(PortalDb db, StaffUser user)
    {
        var now = clock.GetUtcNow();
        var end = now + Lockout;
        return await Row(db, user)
                .Where(u => u.AccessFailedCount < Tries || u.LockoutEnd <= now)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(u => u.AccessFailedCount, u => u.LockoutEnd <= now ? 1 : u.AccessFailedCount + 1)
                        .SetProperty(u => u.LockoutEnd, end)
                ) == 1;
    }

    private async Task NoteFailureAsync(PortalDb db, StaffUser user)
    {
        if (await Row(db, user).AnyAsync(u => u.AccessFailedCount >= Tries))
        {
            db.Add(
                AuditEntry.Of(
                    Actor.System,
                    clock.GetUtcNow(),
                    null,
                    "Locked an account after failed sign-ins",
                    user.Email!
                )
            );
            await db.SaveChangesAsync();
        }
    }
}
