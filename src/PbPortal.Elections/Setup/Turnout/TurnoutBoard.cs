using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Turnout, from who has voted. It never reads a ballot, and needs nothing that erasing personal data removes.
/// </summary>
internal sealed class TurnoutBoard(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    TimeProvider clock
)
{
    /// <summary>Of a longer vote, only the days on which someone voted are listed.</summary>
    private const int MostDays = 370;

    public async Task<TurnoutFigures> ReadAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        var election = await catalog.GetAsync(electionId) ?? throw new AccessDeniedException();
        var budgets = election.Budgets.ConvertAll(budget => budget.Id);
        await using var db = await databases.CreateDbContextAsync();
        var votes = db.Participations.Where(vote => budgets.Contains(vote.BudgetId));
        var groups = await votes
            .Where(vote =>
                !votes.Any(earlier =>
                    earlier.VoterId == vote.VoterId
                    && (earlier.Day < vote.Day || (earlier.Day == vote.Day && earlier.BudgetId < vote.BudgetId))
                )
            )
            .Join(
                db.Voters,
                vote => vote.VoterId,
                voter => voter.Id,
                (vote, voter) =>
                    new
                    {
                        vote.Day,
                        vote.Channel,
                        voter.District,
                        voter.IsRemoved,
                    }
            )
            .GroupBy(first => first)
            .Select(group => new
            {
                group.Key.Day,
                group.Key.Channel,
                group.Key.District,
                group.Key.IsRemoved,
                Voters = group.Count(),
            })
            .ToListAsync();
        var roll = await db
            .Voters.Where(voter => voter.ElectionId == electionId && !voter.IsRemoved)
            .GroupBy(voter => voter.District)
            .Select(group => new { District = group.Key, Voters = group.Count() })
            .ToListAsync();

        var voted = groups.ToLookup(group => group.District, group => group.Voters, Districts.Comparer);
        var admitted = roll.Concat(
                groups.Where(group => group.IsRemoved).Select(group => new { group.District, group.Voters })
            )
            .ToLookup(group => group.District, group => group.Voters, Districts.Comparer);
        int? IfRoll(int count) => election.IsRollFree() ? null : count;
        var byDay = groups.ToLookup(group => group.Day, group => group.Voters);
        return new TurnoutFigures(
            groups.Sum(group => group.Voters),
            IfRoll(admitted.Sum(district => district.Sum())),
            [.. DaysOf(election).Union(byDay.Select(day => day.Key)).Order().Select(day => (day, byDay[day].Sum()))],
            [
                .. admitted
                    .OrderBy(d => d.Key is null)
                    .ThenBy(d => d.Key, Districts.Comparer)
                    .Select(d => (d.Key, voted[d.Key].Sum(), IfRoll(d.Sum()))),
            ],
            [
                .. groups
                    .GroupBy(group => group.Channel)
                    .OrderBy(way => way.Key)
                    .Select(way => (way.Key, way.Sum(group => group.Voters))),
            ],
            await votes
                .GroupBy(vote => vote.BudgetId)
                .Select(b => new { b.Key, Ballots = b.Count() })
                .ToDictionaryAsync(b => b.Key, b => b.Ballots)
        );
    }

    private IEnumerable<DateOnly> DaysOf(Election election)
    {
        var end = (election.ClosedAt ?? election.ClosesAt).AddTicks(-1);
        var (first, last) = (
            election.DayOf(election.OpensAt),
            election.DayOf(end < clock.GetUtcNow() ? end : clock.GetUtcNow())
        );
        var count = last.DayNumber - first.DayNumber + 1;
        return count is < 0 or > MostDays ? [] : Enumerable.Range(0, count).Select(first.AddDays);
    }
}
