using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>
/// Turns a staff member's own authenticator on and off. Each change asks for her password, or if she signs in only by
/// the provider, for a recent sign-in.
/// </summary>
internal sealed class SecondFactors(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    AccessControl access,
    SignInGate gate,
    KeySecret secret,
    IServiceScopeFactory scopes,
    TimeProvider clock
)
{
    private const int RecoveryCodeCount = 10;

    private const string AlreadyOn = "Two-factor sign-in is already on.";
    private const string NotOn = "Two-factor sign-in is off.";
    private const string WrongCode =
        "This is not the code that the app shows now. Check that your phone's clock is right, and try the next code.";

    private static readonly TimeSpan RecentSignIn = TimeSpan.FromMinutes(15);

    public async Task<OwnAccount> OwnAsync(Actor actor)
    {
        await access.RequireSignedInAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        var user = await db.Users.SingleAsync(u => u.Id == actor.StaffId);
        var codesLeft = await db.Set<RecoveryCode>().CountAsync(code => code.StaffId == user.Id);
        using var store = new StaffUserStore(db, secret);
        var pendingKey = user.TwoFactorEnabled
            ? null
            : await store.GetAuthenticatorKeyAsync(user, CancellationToken.None);
        return new OwnAccount(user.Email!, user.TwoFactorEnabled, codesLeft, pendingKey)
        {
            LacksPassword = string.IsNullOrEmpty(user.PasswordHash),
            OwesSecondFactor = await access.OwesSecondFactorAsync(actor),
        };
    }

    /// <summary>Makes a new key. It has no effect until <see cref="TurnOnAsync"/> shows that her app has it.</summary>
    public async Task<Outcome> BeginAsync(Actor actor, string? password)
    {
        await access.RequireSignedInAsync(actor);
        if (await DoubtAsync(actor, password) is { } doubt)
        {
            return Outcome.Refused(doubt);
        }

        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var user = await AccountOfActorAsync(change);
        if (user.TwoFactorEnabled)
        {
            return Outcome.Refused(AlreadyOn);
        }

        await using var scope = scopes.CreateAsyncScope();
        var key = scope.ServiceProvider.GetRequiredService<UserManager<StaffUser>>().GenerateNewAuthenticatorKey();
        using var store = new StaffUserStore(change.Db, secret);
        await store.SetAuthenticatorKeyAsync(user, key, CancellationToken.None);
        await change.CommitAsync();
        return Outcome.Done;
    }

    /// <summary>Signs her out everywhere else, and returns her recovery codes, which are not kept.</summary>
    public async Task<Outcome<string[]>> TurnOnAsync(Actor actor, string? code)
    {
        await access.RequireSignedInAsync(actor);
        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var user = await AccountOfActorAsync(change);
        if (user.TwoFactorEnabled)
        {
            return Outcome.Refused<string[]>(AlreadyOn);
        }

        if (!await gate.UseAuthenticatorCodeAsync(change.Db, user, code))
        {
            return Outcome.Refused<string[]>(WrongCode);
        }

        user.TwoFactorEnabled = true;
        await change.Db.EndSessionsAndLinksAsync(user, keepSession: actor.SessionId);
        var codes = await ReplaceRecoveryCodesAsync(change.Db, user);
        change.Audit(electionId: null, "Turned two-factor on", user.Email!);
        await change.CommitAsync();
        return Outcome.Of(codes);
    }

    public async Task<Outcome<string[]>> NewRecoveryCodesAsync(Actor actor, string? password)
    {
        await access.RequireSignedInAsync(actor);
        if (await DoubtAsync(actor, password) is { } doubt)
        {
            return Outcome.Refused<string[]>(doubt);
        }

        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var user = await AccountOfActorAsync(change);
        if (!user.TwoFactorEnabled)
        {
            return Outcome.Refused<string[]>(NotOn);
        }

        var codes = await ReplaceRecoveryCodesAsync(change.Db, user);
        change.Audit(electionId: null, "Made new recovery codes", user.Email!);
        await change.CommitAsync();
        return Outcome.Of(codes);
    }

    public async Task<Outcome> TurnOffAsync(Actor actor, string? password)
    {
        await access.RequireSignedInAsync(actor);
        if (await DoubtAsync(actor, password) is { } doubt)
        {
            return Outcome.Refused(doubt);
        }

        await using var change = await changes.BeginAsync(ChangeLock.Staff, actor);
        var user = await AccountOfActorAsync(change);
        if (!user.TwoFactorEnabled)
        {
            return Outcome.Refused(NotOn);
        }

        change.Audit(electionId: null, "Turned two-factor off", user.Email!);
        await change.Db.ClearSecondFactorAsync(user);
        await change.CommitAsync();
        return Outcome.Done;
    }

    private static Task<StaffUser> AccountOfActorAsync(LockedChange change)
    {
        var staffId = change.Actor.StaffId;
        return change.Db.Users.SingleAsync(user => user.Id == staffId);
    }

    private static async Task<string[]> ReplaceRecoveryCodesAsync(PortalDb db, StaffUser user)
    {
        var codes = Enumerable
            .Range(0, RecoveryCodeCount)
            .Select(_ => ReadableCode.Random(SignInGate.RecoveryCodeLength))
            .ToList();
        await db.Set<RecoveryCode>().Where(code => code.StaffId == user.Id).ExecuteDeleteAsync();
        db.AddRange(codes.Select(code => new RecoveryCode { StaffId = user.Id, Hash = SignInGate.Hash(code) }));
        return [.. codes.Select(ReadableCode.Grouped)];
    }

    /// <summary>
    /// Why it may be someone else at her browser, or null. The check is slow and counts a try through a context of its
    /// own, so it comes before the lock.
    /// </summary>
    private async Task<string?> DoubtAsync(Actor actor, string? password)
    {
        await using var db = await databases.CreateDbContextAsync();
        var user = await db.Users.AsNoTracking().SingleAsync(row => row.Id == actor.StaffId);
        if (!string.IsNullOrEmpty(user.PasswordHash))
        {
            return await gate.CheckPasswordAsync(user.Email, password) is null ? Passwords.WrongOrLockedOut : null;
        }

        var earliestEnd = clock.GetUtcNow() - RecentSignIn + StaffSessions.Lifetime;
        var isRecent = await db.Set<StaffSession>()
            .AnyAsync(row => row.Id == actor.SessionId && row.EndsAt > earliestEnd);
        return isRecent ? null : "This needs a sign-in within the last 15 minutes. Sign out, and sign in again.";
    }
}
