using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Signs voters in by access code. A right code costs one read and writes nothing.</summary>
internal sealed class CodeSignIn(IDbContextFactory<PortalDb> databases, AttemptLimits limits)
{
    public static readonly AttemptLimit WrongCodes = new("wrong codes", 20, TimeSpan.FromMinutes(15), Counters: 65_536);

    /// <summary>
    /// A right code works whatever else came from <paramref name="network"/>, so one pupil cannot shut out her school.
    /// </summary>
    public async Task<SignInResult> SignInAsync(Election election, string? typed, string network)
    {
        if (AccessCode.Hash(typed) is not { } hash)
        {
            return SignInFault.NotACode;
        }

        if (election.Admits(Channels.AccessCode) && await FindAsync(election, hash) is { } pass)
        {
            return new SignInResult(pass);
        }

        return await limits.TryAsync(WrongCodes, network) ? SignInFault.WrongCode : SignInFault.TooManyWrongCodes;
    }

    private async Task<VoterPass?> FindAsync(Election election, byte[] hash)
    {
        await using var db = await databases.CreateDbContextAsync();
        await db.Database.OpenConnectionAsync();
        using var query = new Statement(
            db,
            """SELECT "Id", "Stamp", "ElectionId" FROM "Voter" WHERE "CodeHash" = @p0 AND NOT "IsRemoved" """
        );
        await using var row = await query.QueryAsync(hash);
        return await row.ReadAsync() && row.GetInt32(2) == election.Id
            ? new VoterPass(row.GetGuid(0), row.GetGuid(1), Channels.AccessCode)
            : null;
    }
}
