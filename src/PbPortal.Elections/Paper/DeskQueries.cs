using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

/// <summary>What a clerk's change asks about the voter in front of her.</summary>
internal static class DeskQueries
{
    public const string NotOnRoll = "This voter is not on the roll.";

    /// <summary>Her row, read after any ballot of hers that is being cast has been committed.</summary>
    public static Task<Voter?> LockVoterAsync(this ElectionChange change, Guid voterId)
    {
        change.Db.LockVoter(voterId);
        return change.Voters.AsNoTracking().SingleOrDefaultAsync(voter => voter.Id == voterId);
    }

    /// <summary>The ids of the budgets on which she has voted, by any channel.</summary>
    public static Task<List<int>> BudgetsVotedOnAsync(this ElectionChange change, Guid voterId) =>
        change.Db.Participations.Where(vote => vote.VoterId == voterId).Select(vote => vote.BudgetId).ToListAsync();
}
