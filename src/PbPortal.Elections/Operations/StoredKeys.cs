using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Operations;

/// <summary>All that the <see cref="KeySecret"/> guards: the keys of cookies, and those of authenticators.</summary>
internal sealed class StoredKeys(LockedChanges changes, KeySecret secret)
{
    public async Task RequireReadableAsync(PortalDb db) =>
        (await db.DataProtectionKeys.AsNoTracking().ToListAsync()).ForEach(key => secret.Decrypt(key.Xml!));

    /// <summary>
    /// Stores every key as the present settings say, or none if one cannot be read. A command must not do this, since
    /// the server may be running on the earlier settings.
    /// </summary>
    public async Task BringUpToDateAsync()
    {
        await using var change = await changes.BeginAsync(ChangeLock.Staff, Actor.System);
        var db = change.Db;
        foreach (var key in await db.DataProtectionKeys.ToListAsync())
        {
            key.Xml = UpToDate(key.Xml!);
        }

        foreach (var token in await db.UserTokens.ToListAsync())
        {
            token.Value = UpToDate(token.Value!);
        }

        await change.CommitAsync();
    }

    /// <summary>
    /// Counts the keys that no secret in the settings opens, or <paramref name="all"/>, and if
    /// <paramref name="delete"/> is set, deletes them. Staff who lose their authenticator are signed out.
    /// </summary>
    public async Task<(int CookieKeys, int Authenticators)> ForgetAsync(bool all, bool delete)
    {
        await using var change = await changes.BeginAsync(ChangeLock.Staff, Actor.System);
        var db = change.Db;
        var cookieKeys = (await db.DataProtectionKeys.ToListAsync()).FindAll(key =>
            all || secret.TryDecrypt(key.Xml!) is null
        );
        var tokens = await db.UserTokens.AsNoTracking().ToListAsync();
        var staffIds = tokens
            .Where(token => all || secret.TryDecrypt(token.Value!) is null)
            .Select(token => token.UserId);
        var users = await db.Users.Where(user => staffIds.Contains(user.Id)).ToListAsync();
        if (delete && cookieKeys.Count + users.Count > 0)
        {
            db.RemoveRange(cookieKeys);
            foreach (var user in users)
            {
                await db.ClearSecondFactorAsync(user);
                await db.EndSessionsAndLinksAsync(user);
            }

            change.Audit(electionId: null, all ? "Forgot all keys" : "Forgot the keys of a lost secret", "All staff");
            await change.CommitAsync();
        }

        return (cookieKeys.Count, users.Count);
    }

    private string UpToDate(string stored) =>
        secret.IsUpToDate(stored) ? stored : secret.Encrypt(secret.Decrypt(stored));
}
