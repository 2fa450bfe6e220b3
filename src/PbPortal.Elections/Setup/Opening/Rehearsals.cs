using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// A rehearsal is an election of its own, open at once, with copies of the budgets and projects and none of the voters.
/// It shares no row with the real one, so its ballots cannot reach the real count.
/// </summary>
internal sealed class Rehearsals(IDbContextFactory<PortalDb> databases, LockedChanges changes, AccessControl access)
{
    private static readonly TimeSpan Length = TimeSpan.FromDays(14);

    public async Task<Election?> FindAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        await using var db = await databases.CreateDbContextAsync();
        return await db.Elections.AsNoTracking().FirstOrDefaultAsync(election => election.RehearsalOfId == electionId);
    }

    /// <summary>Starts a rehearsal of the draft as it is now, in place of any earlier one.</summary>
    public async Task<Outcome<Election>> StartAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var change = await changes.BeginAsync(ChangeLock.WholeElection(electionId), actor);
        var draft = await change.Db.WholeElections().AsNoTracking().SingleOrDefaultAsync(row => row.Id == electionId);
        if (draft?.State != ElectionState.Draft)
        {
            return Outcome.Refused<Election>("Only a draft can be rehearsed.");
        }

        var ready = Checklist.OutcomeOf(Checklist.OfBallot(draft));
        if (!ready.Succeeded)
        {
            return ready.With<Election>(null);
        }

        var rehearsal = NewRehearsal(draft, change.Now);
        await ElectionRemoval.RemoveRehearsalsAsync(change.Db, electionId);
        change.Db.Add(rehearsal);
        change.Audit(electionId, "Started a rehearsal", $"Election {rehearsal.Slug}");
        await change.CommitAsync();
        return Outcome.Of(rehearsal);
    }

    private static Election NewRehearsal(Election draft, DateTimeOffset now)
    {
        var rehearsal = ElectionCopy.Of(draft, withProjects: true);

        // It is not listed, and the random part keeps people from finding it by guessing.
        rehearsal.Slug = $"{Slugs.From(draft.Slug)}-rehearsal-{ReadableCode.Random(8).ToLowerInvariant()}";
        rehearsal.RehearsalOfId = draft.Id;
        rehearsal.State = ElectionState.Open;
        rehearsal.OpensAt = now;
        rehearsal.ClosesAt = now + Length;
        rehearsal.HoldPublication |= rehearsal.Admits(Channels.Paper);
        return rehearsal;
    }
}
