using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

/// <summary>
/// Takes counted paper ballots out of their batches. They are stored again in the order of their content, with no
/// batch, number or marks, so that neither a small polling place nor the order of entry can point to a voter.
/// </summary>
internal sealed class PaperMixer(IDbContextFactory<PortalDb> databases, ElectionEditor editor)
{
    public async Task RunDueAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var due = await db
            .Elections.Where(e =>
                e.State == ElectionState.Published
                && e.Budgets.Any(budget =>
                    db.Set<PaperBatch>()
                        .Any(batch =>
                            batch.BudgetId == budget.Id
                            && db.Set<PaperBallot>().Any(ballot => ballot.BatchId == batch.Id)
                        )
                )
            )
            .Select(e => e.Id)
            .ToListAsync();
        foreach (var id in due)
        {
            await editor.ApplyAsync(Actor.System, id, "Asked for storage to be rewritten", MixAsync);
        }
    }

    private static async Task<Outcome> MixAsync(ElectionChange change)
    {
        var db = change.Db;
        using var insert = new Statement(
            db,
            """INSERT INTO "PaperBallot" ("Id", "BudgetId", "Choices") VALUES (@p0, @p1, @p2)"""
        );
        foreach (var budget in change.Election.Budgets)
        {
            var counted = await PaperCount.ReadAsync(db, budget.Id);
            await db.Set<PaperBallot>().Where(ballot => ballot.BudgetId == budget.Id).ExecuteDeleteAsync();
            foreach (var choices in counted.Ballots)
            {
                insert.Execute(Guid.NewGuid(), budget.Id, choices);
            }
        }

        await db.BatchesOf(change.Election.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(batch => batch.Fingerprint, (byte[]?)null));
        db.Add(AuditEntry.Of(change.Actor, change.Now, change.Election.Id, "Mixed the paper ballots", "Election"));

        // Sealing again is what overwrites the old rows in the database's files.
        change.Election.IsSealed = false;
        return Outcome.Done;
    }
}
