using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Signs voters in by access code. A right code costs one read and writes nothing.</summary>
internal sealed class CodeSignIn(IDbContextFactory<PortalDb> databases, AttemptLimits limits)
{
    private const string VoterByCode = """
        SELECT "Id", "Stamp", "ElectionId" FROM "Voter" WHERE "CodeHash" = @p0 AND NOT "IsRemoved"
        """;

    public static readonly AttemptLimit WrongCodes = new(
        "wrong codes",
        Most: 20,
        TimeSpan.FromMinutes(15),
        Counters: 65_536
    );

    /// <summary>
    /// A right code works whatever else came from <paramref name="network"/>, so one pupil cannot shut out her school.
    /// </summary>
    public async Task<SignInResult> SignInAsync(Election election, string? typed, string network)
    {
        var hash = AccessCode.Hash(typed);
        if (hash is null)
        {
            return SignInFault.NotACode;
        }

        var takesCodes = election.Admits(Channels.AccessCode) && election.PersonalDataErasedAt is null;
        var pass = takesCodes ? await FindAsync(election, hash) : null;
        if (pass is not null)
        {
            return new SignInResult(pass);
        }

        var isWithinLimit = await limits.TryAsync(WrongCodes, network);
        return isWithinLimit ? SignInFault.WrongCode : SignInFault.TooManyWrongCodes;
    }

    private async Task<VoterPass?> FindAsync(Election election, byte[] hash)
    {
        await using var db = await databases.CreateDbContextAsync();
        using var query = new Statement(db, VoterByCode);
        await using var row = await query.QueryAsync(hash);
        if (!await row.ReadAsync())
        {
            return null;
        }

        var electionId = row.GetInt32(2);
        if (electionId != election.Id)
        {
            return null;
        }

        return new VoterPass(VoterId: row.GetGuid(0), Stamp: row.GetGuid(1), Channels.AccessCode);
    }
}
