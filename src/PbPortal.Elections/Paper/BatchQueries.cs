using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

internal static class BatchQueries
{
    public const string NotHers = "You have no such batch in this election.";

    /// <summary>Smaller bundles can hold the same votes by chance.</summary>
    private const int SmallestTwin = 5;

    public static IQueryable<PaperBatch> BatchesOf(this PortalDb db, int electionId) =>
        db.Set<PaperBatch>()
            .Where(batch =>
                db.Set<Budget>().Any(budget => budget.Id == batch.BudgetId && budget.ElectionId == electionId)
            );

    /// <summary>
    /// The batch, which nobody else can change until the transaction ends. Null if the election has no such batch.
    /// </summary>
    public static async Task<PaperBatch?> HoldBatchAsync(this PortalDb db, int electionId, int batchId)
    {
        var row = db.BatchesOf(electionId).Where(batch => batch.Id == batchId);
        await row.ExecuteUpdateAsync(set => set.SetProperty(batch => batch.LastNumber, batch => batch.LastNumber));
        return await row.SingleOrDefaultAsync();
    }

    /// <summary>The refusal, if the file in this batch already counts in another.</summary>
    public static async Task<string?> TwinOfAsync(this PortalDb db, PaperBatch batch) =>
        batch is { Fingerprint: not null, Ballots: >= SmallestTwin }
        && await db.Set<PaperBatch>()
            .AsNoTracking()
            .FirstOrDefaultAsync(other =>
                other.BudgetId == batch.BudgetId
                && other.Id != batch.Id
                && other.VoidReason == null
                && other.Fingerprint == batch.Fingerprint
            )
            is { } twin
            ? $"The same ballots are already in batch {twin.Id}. They would be counted twice."
            : null;

    public static string Title(this PaperBatch batch) => $"Batch {batch.Id} ({batch.Label})";

    public static string Totals(this PaperBatch batch) => $"Ballots: {batch.Ballots}\nSpoiled: {batch.Spoiled}";
}
