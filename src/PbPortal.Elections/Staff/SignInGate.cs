using System.Linq.Expressions;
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
/// <remarks>
/// That is why this is written by hand, and is not Identity's <c>SignInManager</c> with its lockout. Identity checks
/// first and counts a failure afterwards, so guesses sent together are all checked before any of them locks the
/// account. It also answers faster for an unknown address, tells a lockout from a wrong password, takes an
/// authenticator's code more than once, and stores recovery codes unhashed. Its hasher and its check of an
/// authenticator's code are used here as they are.
/// </remarks>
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

    private const int AuthenticatorCodeLength = 6;

    private readonly Lazy<string> _decoyHash = new(() => hasher.HashPassword(new StaffUser(), ReadableCode.Random(20)));

    // Checking a password is slow on purpose. A flood of guesses gets one core at most, and leaves the rest to voters.
    private readonly ConcurrencyLimiter _passwordChecks = new(
        new ConcurrencyLimiterOptions { PermitLimit = 1, QueueLimit = 30 }
    );

    public static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>Her account, or null: an unknown address, a wrong password and a lockout get the same answer.</summary>
    public async Task<StaffUser?> CheckPasswordAsync(string? email, string? password)
    {
        using var turn = await _passwordChecks.AcquireAsync();
        if (!turn.IsAcquired)
        {
            throw new TimeoutException("Too many staff passwords are waiting to be checked.");
        }

        await using var db = await databases.CreateDbContextAsync();
        var user = await db.FindAccountAsync(email);
        if (user?.PasswordHash is null || !await CountTryIfAllowedAsync(db, user))
        {
            // It takes as long as a real check.
            hasher.VerifyHashedPassword(new StaffUser(), _decoyHash.Value, password ?? "");
            return null;
        }

        var verdict = hasher.VerifyHashedPassword(user, user.PasswordHash, password ?? "");
        if (verdict == PasswordVerificationResult.Failed)
        {
            await AuditIfLockedOutAsync(db, user);
            return null;
        }

        await GiveBackTriesAsync(db, user);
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
        if (user is null || !await CountTryIfAllowedAsync(db, user))
        {
            return null;
        }

        var isRight = await UseRecoveryCodeAsync(db, user, typed) || await UseAuthenticatorCodeAsync(db, user, typed);
        if (!isRight)
        {
            await AuditIfLockedOutAsync(db, user);
            return null;
        }

        await RowOf(db, user).ExecuteUpdateAsync(set => set.SetProperty(u => u.AccessFailedCount, 0));
        return user;
    }

    /// <summary>True if her authenticator shows this code about now, and she has not used it yet.</summary>
    public async Task<bool> UseAuthenticatorCodeAsync(PortalDb db, StaffUser user, string? typed)
    {
        var code = new string([.. (typed ?? "").Select(FullWidth.ToAscii).Where(char.IsAsciiDigit)]);
        var usedBefore = user.UsedAuthenticatorCodes;
        var usedCodes = usedBefore?.Split(' ') ?? [];
        if (code.Length != AuthenticatorCodeLength || usedCodes.Contains(code))
        {
            return false;
        }

        await using var scope = scopes.CreateAsyncScope();
        var users = scope.ServiceProvider.GetRequiredService<UserManager<StaffUser>>();
        if (!await users.VerifyTwoFactorTokenAsync(user, TokenOptions.DefaultAuthenticatorProvider, code))
        {
            return false;
        }

        // Of two requests that bring the same code, only one finds the list as it was read.
        var usedAfter = string.Join(' ', usedCodes.Prepend(code).Take(CodesValidAtOnce));
        var unchanged = RowOf(db, user).Where(u => u.UsedAuthenticatorCodes == usedBefore);
        var updated = await unchanged.ExecuteUpdateAsync(set =>
            set.SetProperty(u => u.UsedAuthenticatorCodes, usedAfter)
        );
        return updated == 1;
    }

    public void Dispose() => _passwordChecks.Dispose();

    private static IQueryable<StaffUser> RowOf(PortalDb db, StaffUser user) => db.Users.Where(u => u.Id == user.Id);

    /// <summary>
    /// After a right password. It must not buy more guesses at a second factor, so where there is one it gives back
    /// only its own try.
    /// </summary>
    private static async Task GiveBackTriesAsync(PortalDb db, StaffUser user)
    {
        Expression<Func<StaffUser, int>> stillCounted = u =>
            u.TwoFactorEnabled && u.AccessFailedCount > 0 ? u.AccessFailedCount - 1 : 0;
        await RowOf(db, user).ExecuteUpdateAsync(set => set.SetProperty(u => u.AccessFailedCount, stillCounted));
    }

    private async Task<bool> UseRecoveryCodeAsync(PortalDb db, StaffUser user, string? typed)
    {
        var hash = Hash(ReadableCode.Read(typed, RecoveryCodeLength) ?? "");
        var matching = db.Set<RecoveryCode>().Where(code => code.StaffId == user.Id && code.Hash == hash);
        if (await matching.ExecuteDeleteAsync() == 0)
        {
            return false;
        }

        await AuditAsync(db, Actor.Staff(user.Id), "Used a recovery code", user);
        return true;
    }

    /// <summary>
    /// Tries are forgotten once <see cref="Lockout"/> has passed since the last one that was allowed.
    /// </summary>
    private async Task<bool> CountTryIfAllowedAsync(PortalDb db, StaffUser user)
    {
        var now = clock.GetUtcNow();
        var lockoutEnd = now + Lockout;
        var allowed = RowOf(db, user).Where(u => u.AccessFailedCount < Tries || u.LockoutEnd <= now);
        var counted = await allowed.ExecuteUpdateAsync(set =>
        {
            set.SetProperty(u => u.AccessFailedCount, u => u.LockoutEnd <= now ? 1 : u.AccessFailedCount + 1);
            set.SetProperty(u => u.LockoutEnd, lockoutEnd);
        });
        return counted == 1;
    }

    private async Task AuditIfLockedOutAsync(PortalDb db, StaffUser user)
    {
        if (await RowOf(db, user).AnyAsync(u => u.AccessFailedCount >= Tries))
        {
            await AuditAsync(db, Actor.System, "Locked an account after failed sign-ins", user);
        }
    }

    private async Task AuditAsync(PortalDb db, Actor actor, string action, StaffUser user)
    {
        db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), electionId: null, action, user.Email!));
        await db.SaveChangesAsync();
    }
}
