using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// A rehearsal is an election of its own, open at once, with copies of the budgets and projects and none of the voters.
/// It shares no row with the real one, so its ballots cannot reach the real count.
/// </summary>
internal sealed class Rehearsals(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    TimeProvider clock
)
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
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (await ElectionRemoval.LockAsync(db, electionId) is not { State: ElectionState.Draft })
        {
            return Outcome.Refused<Election>("Only a draft can be rehearsed.");
        }

        var draft = await db.WholeElections().AsNoTracking().SingleAsync(election => election.Id == electionId);
        var obstacles = Outcome.From(
            Checklist.OfBallot(draft).Where(check => check.Level == CheckLevel.Blocks).Select(check => check.Text)
        );
        if (!obstacles.Succeeded)
        {
            return obstacles.With<Election>(null);
        }

        var now = clock.GetUtcNow();
        var rehearsal = ElectionCopy.Of(draft, withProjects: true);

        // It is not listed, and the random part keeps people from finding it by guessing.
        rehearsal.Slug = $"{Slugs.From(draft.Slug)}-rehearsal-{Crockford.Random(8).ToLowerInvariant()}";
        (rehearsal.RehearsalOfId, rehearsal.State, rehearsal.OpensAt, rehearsal.ClosesAt) = (
            electionId,
            ElectionState.Open,
            now,
            now + Length
        );
        rehearsal.HoldPublication |= rehearsal.Admits(Channels.Paper);

        await ElectionRemoval.RemoveRehearsalsAsync(db, electionId);
        db.Add(rehearsal);
        db.Add(AuditEntry.Of(actor, now, electionId, "Started a rehearsal", $"Election {rehearsal.Slug}"));
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        catalog.Refresh();
        return Outcome.Of(rehearsal);
    }
}
