using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Results;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>
/// Takes elections from open to published. Each step reads what is due from the database and is safe to repeat,
/// so a crash, or a second instance doing the same, changes nothing.
/// </summary>
internal sealed class Closer(
    IDbContextFactory<PortalDb> databases,
    ElectionEditor editor,
    Publisher publisher,
    TimeProvider clock
)
{
    /// <summary>
    /// After a longer outage across the deadline, a person decides whether the voters had their chance.
    /// </summary>
    public static readonly TimeSpan LongestOutage = TimeSpan.FromHours(1);

    private static readonly TimeSpan Heartbeat = TimeSpan.FromMinutes(1);

    /// <summary>Closes what is past its deadline, and publishes what is closed and not held.</summary>
    public async Task RunDueAsync()
    {
        await CloseDueAsync();
        await using var db = await databases.CreateDbContextAsync();
        var closed = await db
            .Elections.AsNoTracking()
            .Where(election => election.State == ElectionState.Closed)
            .ToListAsync();
        var failures = new List<Exception>();
        foreach (var election in closed.Where(election => !election.IsHeld))
        {
            try
            {
                await publisher.PublishAsync(election.Id);
            }
            catch (Exception failure)
            {
                // One election that cannot be counted must not hold up the others.
                failures.Add(failure);
            }
        }

        if (failures.Count > 0)
        {
            throw new AggregateException(failures);
        }
    }

    /// <summary>Ends voting now. Unless the election is held, it is published before this returns.</summary>
    public async Task<Outcome> CloseEarlyAsync(Actor actor, int electionId, string reason)
    {
        var held = true;
        var outcome = await editor.ApplyAsync(actor, electionId, "Closed early", change =>
        {
            if (change.Election.State != ElectionState.Open || change.Now >= change.Election.ClosesAt)
            {
                return Outcome.Refused("This election is not open.");
            }

            Close(change.Election, change.Now);
            held = change.Election.IsHeld;
            return change.Announce(PublicChangeKind.ClosedEarly, reason, deadline: change.Now);
        });
        if (outcome.Succeeded && !held)
        {
            await publisher.PublishAsync(electionId);
        }

        return outcome;
    }

    /// <summary>Lifts the hold on a closed election, and counts and publishes it.</summary>
    public async Task<Outcome> ReleaseAsync(Actor actor, int electionId)
    {
        var outcome = await editor.ApplyAsync(actor, electionId, "Released the count", change =>
        {
            if (change.Election.State != ElectionState.Closed)
            {
                return Outcome.Refused("Only an election that is closed and not yet published can be published.");
            }

            // Paper ballots may have been entered since the close, so the tables are rewritten once more.
            (change.Election.HoldPublication, change.Election.HeldBecause, change.Election.IsSealed) = (
                false,
                HoldReason.None,
                false
            );
            return Outcome.Done;
        });
        if (outcome.Succeeded)
        {
            await publisher.PublishAsync(electionId);
        }

        return outcome;
    }

    /// <summary>Opens a held election again until a new deadline. Nobody has seen anything of its ballots.</summary>
    public Task<Outcome> ReopenAsync(Actor actor, int electionId, DateTimeOffset closesAt, string reason) =>
        editor.ApplyAsync(actor, electionId, "Reopened", change =>
        {
            var election = change.Election;
            if (election is not { State: ElectionState.Closed, IsHeld: true, IsImported: false })
            {
                return Outcome.Refused("Only a closed election whose count is held can be reopened.");
            }

            if (closesAt <= change.Now)
            {
                return Outcome.Refused("The new deadline must be in the future.");
            }

            (election.State, election.ClosesAt, election.ClosedAt) = (ElectionState.Open, closesAt, null);
            (election.HeldBecause, election.IsSealed) = (HoldReason.None, false);
            return change.Announce(PublicChangeKind.Reopened, reason, deadline: closesAt);
        });

    private static void Close(Election election, DateTimeOffset at) =>
        (election.State, election.ClosedAt) = (ElectionState.Closed, at);

    private async Task CloseDueAsync()
    {
        var now = clock.GetUtcNow();
        await using var db = await databases.CreateDbContextAsync();
        var aliveAt = await db.Set<Installation>().Select(installation => installation.AliveAt).SingleAsync();
        var due = await db
            .Elections.Where(e => e.State == ElectionState.Open && e.ClosesAt <= now)
            .Select(e => e.Id)
            .ToListAsync();
        foreach (var id in due)
        {
            await editor.ApplyAsync(Actor.System, id, "Closed at the deadline", change =>
            {
                var election = change.Election;
                if (election.State != ElectionState.Open || election.ClosesAt > now)
                {
                    return Outcome.Refused("Another instance closed it, or its deadline was moved.");
                }

                Close(election, election.ClosesAt);
                if (
                    election.HeldBecause == HoldReason.None
                    && aliveAt <= election.ClosesAt
                    && now - aliveAt > LongestOutage
                )
                {
                    election.HeldBecause = HoldReason.Outage;
                }

                return Outcome.Done;
            });
        }

        // Written last, so that the outage stays visible until every election that it touched is closed.
        if (now - aliveAt >= Heartbeat)
        {
            await db.Set<Installation>()
                .ExecuteUpdateAsync(set => set.SetProperty(installation => installation.AliveAt, now));
        }
    }
}
