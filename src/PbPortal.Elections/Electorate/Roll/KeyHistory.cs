using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Who is or was known by a resident id, an address or a city account.</summary>
internal static class KeyHistory
{
    public static string Noun(this KeyKind kind) => kind == KeyKind.Email ? "email address" : "resident id";

    public static IQueryable<Voter> Having(this IQueryable<Voter> voters, KeyKind kind, string value) =>
        kind switch
        {
            KeyKind.ResidentId => voters.Where(voter => voter.ResidentId == value),
            KeyKind.Email => voters.Where(voter => voter.Email == value),
            _ => voters.Where(voter => voter.CitySubject == value),
        };

    /// <summary>The voter who has this key now, and all who had it before.</summary>
    public static Task<List<Guid>> HoldersAsync(PortalDb db, int electionId, KeyKind kind, string value) =>
        db
            .Voters.Where(voter => voter.ElectionId == electionId)
            .Having(kind, value)
            .Select(voter => voter.Id)
            .Union(
                db.Set<FormerKey>()
                    .Where(key => key.ElectionId == electionId && key.Kind == kind && key.Value == value)
                    .Select(key => key.VoterId)
            )
            .ToListAsync();

    public static async Task<Guid?> WhoVotedWithAsync(
        PortalDb db,
        int electionId,
        KeyKind kind,
        string value,
        Guid? except = null
    )
    {
        var holders = (await HoldersAsync(db, electionId, kind, value)).FindAll(id => id != except);
        return await db
            .Participations.Where(vote => holders.Contains(vote.VoterId))
            .Select(vote => (Guid?)vote.VoterId)
            .Order()
            .FirstOrDefaultAsync();
    }

    public static void Remember(PortalDb db, Voter voter, KeyKind kind, string? value)
    {
        if (value is not null)
        {
            db.Add(
                new FormerKey
                {
                    ElectionId = voter.ElectionId,
                    VoterId = voter.Id,
                    Kind = kind,
                    Value = value,
                }
            );
        }
    }
}
