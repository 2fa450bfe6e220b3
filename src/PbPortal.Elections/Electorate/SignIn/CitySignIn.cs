using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Finds the voter behind an account that the city's provider has vouched for.</summary>
internal sealed class CitySignIn(IDbContextFactory<PortalDb> databases, TimeProvider clock)
{
    /// <summary>The longest subject that OpenID Connect allows.</summary>
    private const int LongestSubject = 255;

    /// <summary><paramref name="claims"/> has each claim's values by its name.</summary>
    public async Task<SignInResult> SignInAsync(Election election, ILookup<string, string> claims, string language)
    {
        if (!election.Admits(Channels.CitySignIn) || election.PersonalDataErasedAt is not null)
        {
            return SignInFault.Closed;
        }

        if (VoterText.Line(claims["sub"].FirstOrDefault()) is not { Length: <= LongestSubject } subject)
        {
            return SignInFault.ProviderFailed;
        }

        if (!IsEligible(election, claims))
        {
            return SignInFault.NotEligible;
        }

        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        db.LockElectionShared(election.Id);
        var takesHer = election.IsRollFree() && election.TakesNewVoters(clock.GetUtcNow());
        if (takesHer)
        {
            await db.AddVoterUnlessKnownAsync(election, email: null, subject);
        }

        if (await FindAsync(db, election, subject, claims) is not { } id)
        {
            return election.IsRollFree() ? SignInFault.Closed : SignInFault.NotOnRoll;
        }

        db.LockVoter(id);
        var voter = await db.Voters.SingleAsync(row => row.Id == id);
        if (voter.IsRemoved)
        {
            return SignInFault.NotOnRoll;
        }

        await LinkAsync(db, voter, subject);
        voter.Language ??= language;
        if (
            election.DistrictClaim is { } claim
            && (election.IsRollFree() || voter.District is null)
            && !await db.Participations.AnyAsync(vote => vote.VoterId == id)
        )
        {
            var named = claims[claim].Select(VoterText.Line).ToList();
            voter.District = Districts
                .Of(election)
                .FirstOrDefault(district => named.Contains(district, Districts.Comparer));
        }

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return new SignInResult(VoterPass.For(voter, Channels.CitySignIn));
    }

    /// <summary>With no value asked for, the claim must be there and must not say no.</summary>
    private static bool IsEligible(Election election, ILookup<string, string> claims) =>
        election.EligibilityClaim is not { } name
        || claims[name]
            .Select(value => value.Trim())
            .Any(value =>
                election.EligibilityValue is { } wanted
                    ? value.Equals(wanted, StringComparison.OrdinalIgnoreCase)
                    : value.ToLowerInvariant() is not ("" or "false" or "no" or "0")
            );

    /// <summary>
    /// An account that has been used to vote stays with that voter, whatever resident id it shows later.
    /// </summary>
    private static async Task<Guid?> FindAsync(
        PortalDb db,
        Election election,
        string subject,
        ILookup<string, string> claims
    )
    {
        var voters = db.Voters.Where(voter => voter.ElectionId == election.Id);
        if (election.ResidentIdClaim is not { } claim)
        {
            return await voters
                .Where(voter => voter.CitySubject == subject)
                .Select(voter => (Guid?)voter.Id)
                .SingleOrDefaultAsync();
        }

        return await KeyHistory.WhoVotedWithAsync(db, election.Id, KeyKind.CitySubject, subject)
            ?? (
                claims[claim].Select(VoterText.ResidentId).OfType<string>().Distinct().ToList() is [var residentId]
                    ? await voters
                        .Where(voter => voter.ResidentId == residentId)
                        .Select(voter => (Guid?)voter.Id)
                        .SingleOrDefaultAsync()
                    : null
            );
    }

    private static async Task LinkAsync(PortalDb db, Voter voter, string subject)
    {
        if (voter.CitySubject == subject)
        {
            return;
        }

        // The voter whom this account led to before is signed out, or it would hold two voters at once.
        var stamp = Guid.NewGuid();
        var earlier = (await KeyHistory.HoldersAsync(db, voter.ElectionId, KeyKind.CitySubject, subject)).FindAll(id =>
            id != voter.Id
        );
        await db
            .Voters.Where(other => earlier.Contains(other.Id))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(other => other.Stamp, stamp)
                    .SetProperty(
                        other => other.CitySubject,
                        other => other.CitySubject == subject ? null : other.CitySubject
                    )
            );
        KeyHistory.Remember(db, voter, KeyKind.CitySubject, voter.CitySubject);
        voter.CitySubject = subject;
    }
}
