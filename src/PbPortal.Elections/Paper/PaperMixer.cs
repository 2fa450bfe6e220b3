using Microsoft.EntityFrameworkCore;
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
        var ballots = db.Set<PaperBallot>();
        var unmixedBatches = db.Set<PaperBatch>().Where(batch => ballots.Any(ballot => ballot.BatchId == batch.Id));
        var due = await db
            .Elections.Where(election => election.State == ElectionState.Published)
            .Where(election => election.Budgets.Any(budget => unmixedBatches.Any(batch => batch.BudgetId == budget.Id)))
            .Select(election => election.Id)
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
        change.Audit("Mixed the paper ballots", "Election");

        // Sealing again is what overwrites the old rows in the database's files.
        change.Election.IsSealed = false;
        return Outcome.Done;
    }
}
