using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>Turns a staff member's own authenticator on and off. Each change asks for her password.</summary>
internal sealed class SecondFactors(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    SignInGate gate,
    IServiceScopeFactory scopes,
    TimeProvider clock
)
{
    private const int RecoveryCodes = 10;

    public async Task<OwnAccount> OwnAsync(Actor actor)
    {
        await access.RequireStaffAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        var user = await db.Users.SingleAsync(u => u.Id == actor.StaffId);
        using var store = new UserOnlyStore<StaffUser, PortalDb>(db);
        return new OwnAccount(
            user.Email!,
            user.TwoFactorEnabled,
            await db.Set<RecoveryCode>().CountAsync(code => code.StaffId == user.Id),
            user.TwoFactorEnabled ? null : await store.GetAuthenticatorKeyAsync(user, CancellationToken.None)
        );
    }

    /// <summary>Makes a new key. It has no effect until <see cref="TurnOnAsync"/> shows that her app has it.</summary>
    public async Task<Outcome> BeginAsync(Actor actor, string? password)
    {
        await access.RequireStaffAsync(actor);
        return await WithPasswordAsync(actor, password, isOn: false, async (db, user) =>
        {
            await using var scope = scopes.CreateAsyncScope();
            var key = scope.ServiceProvider.GetRequiredService<UserManager<StaffUser>>().GenerateNewAuthenticatorKey();
            using var store = new UserOnlyStore<StaffUser, PortalDb>(db);
            await store.SetAuthenticatorKeyAsync(user, key, CancellationToken.None);
        });
    }

    /// <summary>Signs her out everywhere else, and returns her recovery codes, which are not kept.</summary>
    public async Task<Outcome<string[]>> TurnOnAsync(Actor actor, string? code)
    {
        await access.RequireStaffAsync(actor);
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.BeginStaffChangeAsync();
        var user = await db.Users.SingleAsync(u => u.Id == actor.StaffId);
        if (user.TwoFactorEnabled || !await gate.UseAuthenticatorCodeAsync(db, user, code))
        {
            return Outcome.Refused<string[]>(
                user.TwoFactorEnabled
                    ? "Two-factor sign-in is already on."
                    : "This is not the code that the app shows now. Check that your phone's clock is right, and try the next code."
            );
        }

        user.TwoFactorEnabled = true;
        await db.ShutOutAsync(user, actor.SessionId);
        var codes = await ReplaceCodesAsync(db, user);
        db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), null, "Turned two-factor on", user.Email!));
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Of(codes);
    }

    public async Task<Outcome<string[]>> NewRecoveryCodesAsync(Actor actor, string? password)
    {
        await access.RequireStaffAsync(actor);
        string[] codes = [];
        var outcome = await WithPasswordAsync(actor, password, isOn: true, async (db, user) =>
        {
            codes = await ReplaceCodesAsync(db, user);
            db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), null, "Made new recovery codes", user.Email!));
        });
        return outcome.With(codes);
    }

    public async Task<Outcome> TurnOffAsync(Actor actor, string? password)
    {
        await access.RequireStaffAsync(actor);
        return await WithPasswordAsync(actor, password, isOn: true, (db, user) =>
        {
            db.Add(AuditEntry.Of(actor, clock.GetUtcNow(), null, "Turned two-factor off", user.Email!));
            return db.ClearSecondFactorAsync(user);
        });
    }

    private static async Task<string[]> ReplaceCodesAsync(PortalDb db, StaffUser user)
    {
        var codes = Enumerable
            .Range(0, RecoveryCodes)
            .Select(_ => Crockford.Random(SignInGate.RecoveryCodeLength))
            .ToList();
        await db.Set<RecoveryCode>().Where(code => code.StaffId == user.Id).ExecuteDeleteAsync();
        db.AddRange(codes.Select(code => new RecoveryCode { StaffId = user.Id, Hash = SignInGate.Hash(code) }));
        return [.. codes.Select(Crockford.Grouped)];
    }

    private async Task<Outcome> WithPasswordAsync(
        Actor actor,
        string? password,
        bool isOn,
        Func<PortalDb, StaffUser, Task> change
    )
    {
        await using var db = await databases.CreateDbContextAsync();
        if (
            await gate.CheckPasswordAsync(
                await db.Users.Where(u => u.Id == actor.StaffId).Select(u => u.Email).SingleAsync(),
                password
            )
            is null
        )
        {
            return Outcome.Refused(Passwords.Wrong);
        }

        await using var transaction = await db.BeginStaffChangeAsync();
        var user = await db.Users.SingleAsync(u => u.Id == actor.StaffId);
        if (user.TwoFactorEnabled != isOn)
        {
            return Outcome.Refused($"Two-factor sign-in is {(isOn ? "off" : "already on")}.");
        }

        await change(db, user);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return Outcome.Done;
    }
}
