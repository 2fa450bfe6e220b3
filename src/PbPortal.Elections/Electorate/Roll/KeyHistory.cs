using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Who is or was known by a resident id, an address or a city account.</summary>
internal static class KeyHistory
{
    public static IQueryable<Voter> Having(this IQueryable<Voter> voters, KeyKind kind, string value) =>
        kind switch
        {
            KeyKind.ResidentId => voters.Where(voter => voter.ResidentId == value),
            KeyKind.Email => voters.Where(voter => voter.Email == value),
            _ => voters.Where(voter => voter.CitySubject == value),
        };

    /// <summary>The voter who has this key now, and all who had it before.</summary>
    public static Task<List<Guid>> HoldersAsync(PortalDb db, int electionId, KeyKind kind, string value)
    {
        var voters = db.Voters.Where(voter => voter.ElectionId == electionId);
        var present = voters.Having(kind, value).Select(voter => voter.Id);
        var former = db.Set<FormerKey>()
            .Where(key => key.ElectionId == electionId && key.Kind == kind && key.Value == value)
            .Select(key => key.VoterId);
        return present.Union(former).ToListAsync();
    }

    /// <summary>A voter who has or had this key and has voted, or null if there is none.</summary>
    public static async Task<Guid?> WhoVotedWithAsync(
        PortalDb db,
        int electionId,
        KeyKind kind,
        string value,
        Guid? except = null
    )
    {
        var holders = await HoldersAsync(db, electionId, kind, value);
        holders.RemoveAll(id => id == except);
        var votes = db.Participations.Where(vote => holders.Contains(vote.VoterId));
        return await votes.Select(vote => (Guid?)vote.VoterId).Order().FirstOrDefaultAsync();
    }
}
