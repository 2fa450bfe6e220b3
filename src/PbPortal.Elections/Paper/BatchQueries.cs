using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

internal static class BatchQueries
{
    public const string NoSuchOwnBatch = "You have no such batch in this election.";

    /// <summary>Smaller bundles can hold the same votes by chance.</summary>
    private const int SmallestDuplicate = 5;

    public static IQueryable<PaperBatch> BatchesOf(this PortalDb db, int electionId)
    {
        var budgets = db.Set<Budget>().Where(budget => budget.ElectionId == electionId);
        return db.Set<PaperBatch>().Where(batch => budgets.Any(budget => budget.Id == batch.BudgetId));
    }

    /// <summary>
    /// The batch, which nobody else can change until the transaction ends. Null if the election has no such batch.
    /// </summary>
    public static async Task<PaperBatch?> LockBatchAsync(this PortalDb db, int electionId, int batchId)
    {
        var row = db.BatchesOf(electionId).Where(batch => batch.Id == batchId);

        // A write that changes nothing takes the lock.
        await row.ExecuteUpdateAsync(set => set.SetProperty(batch => batch.LastNumber, batch => batch.LastNumber));
        return await row.SingleOrDefaultAsync();
    }

    /// <summary>Refuses if the file in this batch already counts in another.</summary>
    public static async Task<Outcome> CheckNotDuplicateAsync(this PortalDb db, PaperBatch batch)
    {
        if (!batch.IsImported || batch.Ballots < SmallestDuplicate)
        {
            return Outcome.Done;
        }

        var duplicate = await db.Set<PaperBatch>()
            .AsNoTracking()
            .Where(other => other.BudgetId == batch.BudgetId && other.Id != batch.Id && other.VoidReason == null)
            .FirstOrDefaultAsync(other => other.Fingerprint == batch.Fingerprint);
        return duplicate is null
            ? Outcome.Done
            : Outcome.Refused($"The same ballots are already in batch {duplicate.Id}. They would be counted twice.");
    }
}
