using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Where there is no roll, a voter's row is made when she first signs in.</summary>
internal static class NewVoters
{
    public static bool TakesNewVoters(this Election election, DateTimeOffset now) =>
        election.PhaseAt(now) is Phase.Upcoming or Phase.Voting;

    /// <summary>The unique indexes decide, so that two first sign-ins at once make one voter.</summary>
    public static Task AddVoterUnlessKnownAsync(this PortalDb db, Election election, string? email, string? subject) =>
        db.Database.ExecuteSqlAsync(
            $"""
            INSERT INTO "Voter" ("Id", "ElectionId", "Stamp", "AllDistricts", "IsRemoved", "Email", "CitySubject")
            VALUES ({Guid.NewGuid()}, {election.Id}, {Guid.NewGuid()}, FALSE, FALSE, {email}, {subject})
            ON CONFLICT DO NOTHING
            """
        );
}
