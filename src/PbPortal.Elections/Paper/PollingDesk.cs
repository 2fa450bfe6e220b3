using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

/// <summary>
/// The clerk's desk. A tick is the same row that an online ballot writes, so a voter gets one or the other.
/// </summary>
internal sealed class PollingDesk(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    VoterSearch search,
    PaperWindow window
)
{
    public const string NotOnRoll = "This voter is not on the roll.";

    public async Task<IReadOnlyList<DeskVoter>> FindAsync(Actor actor, int electionId, string? text)
    {
        var cards = await search.FindAsync(actor, electionId, text);
        var budgets = (await catalog.GetAsync(electionId))?.Budgets ?? [];
        var ids = cards.Select(card => card.Id).ToList();
        await using var db = await databases.CreateDbContextAsync();
        var votes = await db
            .Participations.Where(vote => ids.Contains(vote.VoterId))
            .ToDictionaryAsync(vote => (vote.VoterId, vote.BudgetId), vote => vote.Channel);
        return
        [
            .. cards.Select(card => new DeskVoter(
                card,
                [
                    .. budgets
                        .Where(budget => Districts.Admit(budget, card.District, card.AllDistricts))
                        .Select(budget => new DeskBudget(budget, votes.GetValueOrDefault((card.Id, budget.Id)))),
                ]
            )),
        ];
    }

    /// <summary>Ticks her off on all of these budgets, or on none if she has voted on any of them.</summary>
    public async Task<Outcome> TickAsync(Actor actor, int electionId, Guid voterId, IReadOnlyCollection<int> budgetIds)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        return await window.ChangeAsync(electionId, async (db, election, now) =>
        {
            if (await HoldVoterAsync(db, electionId, voterId) is not { IsRemoved: false } voter)
            {
                return Outcome.Refused(NotOnRoll);
            }

            var budgets = election.Budgets.FindAll(budget => budgetIds.Contains(budget.Id) && voter.MayVoteOn(budget));
            if (budgets.Count == 0 || budgets.Count != budgetIds.Distinct().Count())
            {
                return Outcome.Refused("This voter may not vote on that budget.");
            }

            var earlier = await db
                .Participations.Where(vote => vote.VoterId == voterId)
                .Select(vote => vote.BudgetId)
                .ToListAsync();
            if (budgets.FindAll(budget => earlier.Contains(budget.Id)) is [_, ..] voted)
            {
                return Outcome.Refused(
                    $"This voter has already voted on {Names(voted)}. Nothing was ticked: do not hand over a ballot."
                );
            }

            // A polling place's list may be entered after the close, and then belongs to the last day of voting.
            var end = election.ClosedAt ?? election.ClosesAt;
            var day = election.DayOf(now < end ? now : end.AddTicks(-1));
            db.AddRange(
                budgets.Select(budget => new Participation
                {
                    BudgetId = budget.Id,
                    VoterId = voterId,
                    Channel = Channels.Paper,
                    Day = day,
                })
            );
            db.Add(
                AuditEntry.Of(actor, now, electionId, "Ticked a voter off", $"Voter {voterId}", after: Names(budgets))
            );
            return Outcome.Done;
        });
    }

    /// <summary>Undoes a mistaken tick, so that she can vote again. An online ballot cannot be undone.</summary>
    public async Task<Outcome> UntickAsync(Actor actor, int electionId, Guid voterId, int budgetId, string? reason)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        var why = PaperWindow.ReadText(reason, "a reason");
        return !why.Succeeded ? why : await window.ChangeAsync(electionId, async (db, election, now) =>
            {
                var tick = db.Participations.Where(vote =>
                    vote.VoterId == voterId && vote.BudgetId == budgetId && vote.Channel == Channels.Paper
                );
                if (
                    election.Budgets.Find(budget => budget.Id == budgetId) is not { } budget
                    || await HoldVoterAsync(db, electionId, voterId) is null
                    || await tick.ExecuteDeleteAsync() == 0
                )
                {
                    return Outcome.Refused("This voter is not ticked off on that budget.");
                }

                db.Add(
                    AuditEntry.Of(
                        actor,
                        now,
                        electionId,
                        "Undid a tick",
                        $"Voter {voterId}",
                        budget.Name.Main,
                        $"Reason: {why.Value}"
                    )
                );
                return Outcome.Done;
            });
    }

    /// <summary>Her row, read after any ballot of hers that is being cast has been committed.</summary>
    public static Task<Voter?> HoldVoterAsync(PortalDb db, int electionId, Guid voterId)
    {
        db.LockVoter(voterId);
        return db
            .Voters.AsNoTracking()
            .SingleOrDefaultAsync(voter => voter.Id == voterId && voter.ElectionId == electionId);
    }

    private static string Names(List<Budget> budgets) =>
        string.Join(", ", budgets.OrderBy(budget => budget.Position).Select(budget => budget.Name.Main));
}
