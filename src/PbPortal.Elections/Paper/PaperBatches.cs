using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

/// <summary>Starts, lists, voids and reconciles batches. Nothing here shows a choice.</summary>
internal sealed class PaperBatches(IDbContextFactory<PortalDb> databases, AccessControl access, PaperWindow window)
{
    private const int LongestLabel = 100;

    /// <summary>A clerk gets her own batches, and an organiser everybody's. Newest first.</summary>
    public async Task<IReadOnlyList<PaperBatchSummary>> ListAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        var all = await access.MayAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        return await (
            from batch in db.BatchesOf(electionId)
            join clerk in db.Users on batch.ClerkId equals clerk.Id
            where all || batch.ClerkId == actor.StaffId
            orderby batch.Id descending
            select new PaperBatchSummary(
                batch.Id,
                batch.BudgetId,
                batch.Label,
                clerk.Email!,
                batch.ClerkId == actor.StaffId,
                batch.Ballots,
                batch.Spoiled,
                batch.Fingerprint != null,
                batch.VoidReason
            )
        ).ToListAsync();
    }

    public async Task<Outcome<int>> StartAsync(Actor actor, int electionId, int budgetId, string? label)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        var name = PaperWindow.ReadText(label, "the batch a label", LongestLabel);
        var id = 0;
        var outcome = !name.Succeeded ? name : await window.ChangeAsync(electionId, async (db, election, now) =>
            {
                if (!election.Budgets.Exists(budget => budget.Id == budgetId) || actor.StaffId is null)
                {
                    return Outcome.Refused("A batch needs a clerk and one of this election's budgets.");
                }

                var batch = db.Add(
                    new PaperBatch
                    {
                        BudgetId = budgetId,
                        ClerkId = actor.StaffId,
                        Label = name.Value,
                    }
                ).Entity;
                await db.SaveChangesAsync();
                db.Add(AuditEntry.Of(actor, now, electionId, "Started a batch", batch.Title()));
                id = batch.Id;
                return Outcome.Done;
            });
        return outcome.With(id);
    }

    /// <summary>Leaves a whole batch out of the count. Its clerk or an organiser may.</summary>
    public async Task<Outcome> VoidAsync(Actor actor, int electionId, int batchId, string? reason)
    {
        await access.RequireAsync(actor, electionId, Permission.Poll);
        return await SetVoidAsync(actor, electionId, batchId, reason, isVoid: true);
    }

    /// <summary>Undoes <see cref="VoidAsync"/>. Only an organiser may, so that a clerk cannot overrule her.</summary>
    public async Task<Outcome> RestoreAsync(Actor actor, int electionId, int batchId, string? reason)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        return await SetVoidAsync(actor, electionId, batchId, reason, isVoid: false);
    }

    /// <summary>By budget id.</summary>
    public async Task<IReadOnlyDictionary<int, Reconciliation>> ReconcileAsync(Actor actor, int electionId)
    {
        await access.RequireAsync(actor, electionId, Permission.View);
        await using var db = await databases.CreateDbContextAsync();
        var totals = new Dictionary<int, Reconciliation>();
        foreach (
            var id in await db.Set<Budget>()
                .Where(budget => budget.ElectionId == electionId)
                .Select(budget => budget.Id)
                .ToListAsync()
        )
        {
            totals[id] = await PaperCount.ReconcileAsync(db, id);
        }

        return totals;
    }

    /// <summary>Sets the note that is published beside a budget's discrepancy. A blank one removes it.</summary>
    public async Task<Outcome> ExplainAsync(Actor actor, int electionId, int budgetId, string? note)
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        var text = string.IsNullOrWhiteSpace(note) ? null : PaperWindow.ReadText(note, "the note");
        return text is { Succeeded: false } ? text : await window.ChangeAsync(electionId, async (db, election, now) =>
            {
                if (election.Budgets.Find(budget => budget.Id == budgetId) is not { } budget)
                {
                    return Outcome.Refused("This election has no such budget.");
                }

                var notes = db.Set<PaperNote>().Where(old => old.BudgetId == budgetId);
                var before = await notes.Select(old => old.Text).SingleOrDefaultAsync();
                await notes.ExecuteDeleteAsync();
                if (text is not null)
                {
                    db.Add(new PaperNote { BudgetId = budgetId, Text = text.Value });
                }

                db.Add(
                    AuditEntry.Of(
                        actor,
                        now,
                        electionId,
                        "Explained a discrepancy",
                        $"Budget {budget.Name.Main}",
                        before,
                        text?.Value
                    )
                );
                return Outcome.Done;
            });
    }

    private async Task<Outcome> SetVoidAsync(Actor actor, int electionId, int batchId, string? reason, bool isVoid)
    {
        var anyones = await access.MayAsync(actor, electionId, Permission.Manage);
        var why = PaperWindow.ReadText(reason, "a reason");
        return !why.Succeeded ? why : await window.ChangeAsync(electionId, async (db, _, now) =>
            {
                if (
                    await db.HoldBatchAsync(electionId, batchId) is not { } batch
                    || !(anyones || batch.ClerkId == actor.StaffId)
                )
                {
                    return Outcome.Refused(BatchQueries.NotHers);
                }

                if (batch.VoidReason is not null == isVoid)
                {
                    return Outcome.Refused(isVoid ? "This batch is already void." : "This batch is not void.");
                }

                if (!isVoid && await db.TwinOfAsync(batch) is { } twin)
                {
                    return Outcome.Refused(twin);
                }

                db.Add(
                    AuditEntry.Of(
                        actor,
                        now,
                        electionId,
                        isVoid ? "Voided a batch" : "Restored a batch",
                        batch.Title(),
                        batch.Totals(),
                        $"Reason: {why.Value}"
                    )
                );
                batch.VoidReason = isVoid ? why.Value : null;
                return Outcome.Done;
            });
    }
}
