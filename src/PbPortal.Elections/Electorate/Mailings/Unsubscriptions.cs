using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Lets whoever got a mailing stop that election's mailings to her address. The link's token names the two, encrypted,
/// and opens nothing else.
/// </summary>
internal sealed class Unsubscriptions(
    IDbContextFactory<PortalDb> databases,
    LockedChanges changes,
    IDataProtectionProvider protection,
    PublicAddress address
)
{
    private readonly IDataProtector _protector = protection.CreateProtector("Unsubscribe");

    public string LinkFor(Voter voter)
    {
        var token = _protector.Protect(FormattableString.Invariant($"{voter.ElectionId} {voter.EmailKey}"));
        return address.To(ElectionPaths.Unsubscribe(token));
    }

    /// <summary>Null if the token is damaged or not the portal's own.</summary>
    public Unsubscription? Read(string token)
    {
        try
        {
            var parts = _protector.Unprotect(token).Split(' ', count: 2);
            var electionId = int.Parse(parts[0], CultureInfo.InvariantCulture);
            return new Unsubscription { ElectionId = electionId, EmailKey = parts[1] };
        }
        catch (Exception failure) when (failure is CryptographicException or FormatException)
        {
            return null;
        }
    }

    public async Task<bool> HasAsync(Unsubscription wish)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await RowOf(db, wish).AnyAsync();
    }

    /// <summary>An address that no voter has is not stored, so that it does not come back after an erasure.</summary>
    public async Task AddAsync(Unsubscription wish)
    {
        const string AddIfKnown = """
            INSERT INTO "Unsubscription" ("ElectionId", "EmailKey")
            SELECT "ElectionId", "EmailKey" FROM "Voter" WHERE "ElectionId" = @p0 AND "EmailKey" = @p1
            ON CONFLICT DO NOTHING
            """;
        await using var change = await changes.BeginAsync(ChangeLock.SharedElection(wish.ElectionId), Actor.System);
        await Statement.RunAsync(change.Db, AddIfKnown, wish.ElectionId, wish.EmailKey);
        await change.CommitAsync();
    }

    public async Task RemoveAsync(Unsubscription wish)
    {
        await using var db = await databases.CreateDbContextAsync();
        await RowOf(db, wish).ExecuteDeleteAsync();
    }

    private static IQueryable<Unsubscription> RowOf(PortalDb db, Unsubscription wish) =>
        db.Set<Unsubscription>().Where(row => row.ElectionId == wish.ElectionId && row.EmailKey == wish.EmailKey);
}
