using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Editing;

/// <summary>
/// The one way to change an election. It checks the permission, shuts out other editors and casting, refuses to touch
/// what opening froze, writes the audit log, and commits all of it or nothing.
/// </summary>
internal sealed class ElectionEditor(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    TimeProvider clock
)
{
    /// <summary>
    /// Applies a change for an organiser. <paramref name="action"/> names it in the audit log: "Edited a project".
    /// </summary>
    public Task<Outcome> ApplyAsync(Actor actor, int electionId, string action, Func<ElectionChange, Outcome> change) =>
        ApplyAsync(actor, electionId, action, context => Task.FromResult(change(context)));

    /// <inheritdoc cref="ApplyAsync(Actor, int, string, Func{ElectionChange, Outcome})"/>
    public async Task<Outcome> ApplyAsync(
        Actor actor,
        int electionId,
        string action,
        Func<ElectionChange, Task<Outcome>> change
    )
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();

        // This write waits for the ballots that are being committed, and holds back later ones.
        if (
            await db
                .Elections.Where(e => e.Id == electionId)
                .ExecuteUpdateAsync(set => set.SetProperty(e => e.Version, e => e.Version + 1)) == 0
        )
        {
            return Outcome.Refused("This election no longer exists.");
        }

        var election = await db.WholeElections().SingleAsync(e => e.Id == electionId);
        var wasDraft = election.State == ElectionState.Draft;
        var now = clock.GetUtcNow();
        var outcome = await change(new ElectionChange(db, election, actor, now));
        if (!outcome.Succeeded)
        {
            return outcome;
        }

        var edits = db
            .ChangeTracker.Entries()
            .Where(entry => entry is { State: not EntityState.Unchanged, Entity: Election or Budget or Project })
            .ToList();
        if (!wasDraft && edits.Exists(FrozenRules.AreTouchedBy))
        {
            return Outcome.Refused(
                "Voting has opened, so the budgets, the projects, their costs and the rules can no longer change."
            );
        }

        foreach (var edit in edits)
        {
            db.Add(AuditEntry.OfEdit(actor, now, electionId, action, SubjectOf(edit.Entity), edit));
            RaiseRevision(edit);
        }

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        catalog.Refresh();
        return outcome;
    }

    private static string SubjectOf(object entity) =>
        entity switch
        {
            Project project => $"Project {project.Code}",
            Budget budget => $"Budget {budget.Name.Main}",
            _ => "Election",
        };

    private static void RaiseRevision(EntityEntry edit)
    {
        if (edit.State == EntityState.Modified)
        {
            var revision = edit.Property(nameof(Election.Revision));
            revision.CurrentValue = (int)revision.OriginalValue! + 1;
        }
    }
}
