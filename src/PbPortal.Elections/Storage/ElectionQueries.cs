using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

internal static class ElectionQueries
{
    /// <summary>Whether some election takes ballots now. A rehearsal can wait.</summary>
    public static Task<bool> IsAnyVotingAsync(this PortalDb db, DateTimeOffset now) =>
        db.Elections.AnyAsync(row =>
            row.State == ElectionState.Open && row.RehearsalOfId == null && row.OpensAt <= now && row.ClosesAt > now
        );

    /// <summary>Whether one long transaction would hold up voters, whatever it is about.</summary>
    public static async Task<bool> MustWorkInPartsAsync(this PortalDb db, DateTimeOffset now) =>
        db.Database.IsSqlite() && await db.IsAnyVotingAsync(now);

    /// <summary>Elections with their budgets, projects and public changes, each in order.</summary>
    public static IQueryable<Election> WholeElections(this PortalDb db) =>
        db
            .Elections.Include(election =>
                election.Budgets.OrderBy(budget => budget.Position).ThenBy(budget => budget.Id)
            )
                .ThenInclude(budget =>
                    budget.Projects.OrderBy(project => project.Position).ThenBy(project => project.Id)
                )
            .Include(election => election.Changes.OrderBy(change => change.Id))
            .AsSplitQuery();

    /// <summary>
    /// An election to check a change against, with its budgets but not their projects. It is read-only, since the
    /// context does not track it. Null if it is gone.
    /// </summary>
    public static async Task<Election?> ReadElectionWithBudgetsAsync(this PortalDb db, int electionId)
    {
        var elections = db.Elections.AsNoTracking().Include(election => election.Budgets);
        var found = await elections.SingleOrDefaultAsync(election => election.Id == electionId);
        found?.MakeReadOnly();
        return found;
    }

    /// <summary>Every slug that leads to an election, now or because it once had it, with the election's id.</summary>
    public static async Task<Dictionary<string, int>> SlugOwnersAsync(this PortalDb db)
    {
        var elections = await db
            .Elections.Select(e => new
            {
                e.Id,
                e.Slug,
                e.FormerSlugs,
            })
            .ToListAsync();
        var owners = elections.ToDictionary(election => election.Slug, election => election.Id);
        foreach (var election in elections)
        {
            foreach (var former in election.FormerSlugs)
            {
                owners.TryAdd(former, election.Id);
            }
        }

        return owners;
    }

    /// <summary>The voters who have voted on at least one of the election's budgets, online or on paper.</summary>
    public static Task<int> CountTurnoutAsync(this PortalDb db, Election election)
    {
        var budgetIds = election.Budgets.ConvertAll(budget => budget.Id);
        var votes = db.Participations.Where(vote => budgetIds.Contains(vote.BudgetId));
        return votes.Select(vote => vote.VoterId).Distinct().CountAsync();
    }

    /// <summary>Null while who-has-voted still tells how and when each voter voted.</summary>
    public static Task<KeptTurnout?> KeptTurnoutOfAsync(this PortalDb db, int electionId) =>
        db.Set<KeptTurnout>().AsNoTracking().SingleOrDefaultAsync(kept => kept.ElectionId == electionId);
}
