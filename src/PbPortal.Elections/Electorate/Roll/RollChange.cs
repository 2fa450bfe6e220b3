using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// A change to an election's voters or their codes, in progress. Nobody casts or changes them meanwhile.
/// </summary>
internal sealed record RollChange(PortalDb Db, Election Election, Actor Actor, DateTimeOffset Now)
{
    public IQueryable<Voter> Voters => Db.Voters.Where(voter => voter.ElectionId == Election.Id);

    public Task<bool> HasVotedAsync(Guid voterId) => Db.Participations.AnyAsync(vote => vote.VoterId == voterId);

    public void Audit(string action, string subject, string? before = null, string? after = null) =>
        Db.Add(AuditEntry.Of(Actor, Now, Election.Id, action, subject, before, after));
}
