using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Paper;

/// <summary>What the count takes from the polling places. Void batches are left out.</summary>
internal static class PaperCount
{
    public static async Task<CountablePaper> ReadAsync(PortalDb db, int budgetId)
    {
        var voidBatches = db.Set<PaperBatch>().Where(batch => batch.VoidReason != null);
        var ballots = await db.Set<PaperBallot>()
            .Where(ballot => ballot.BudgetId == budgetId && ballot.Choices != null)
            .Where(ballot => !voidBatches.Any(batch => batch.Id == ballot.BatchId))
            .Select(ballot => ballot.Choices!)
            .ToListAsync();
        ballots.Sort((one, other) => one.AsSpan().SequenceCompareTo(other));
        var totals = await ReconcileAsync(db, budgetId);
        return new CountablePaper(ballots, totals with { Ballots = ballots.Count });
    }

    public static async Task<Reconciliation> ReconcileAsync(PortalDb db, int budgetId)
    {
        var batches = await db.Set<PaperBatch>()
            .AsNoTracking()
            .Where(batch => batch.BudgetId == budgetId && batch.VoidReason == null)
            .ToListAsync();
        var ticks = await db.Participations.CountAsync(row =>
            row.BudgetId == budgetId && row.Channel == Channels.Paper
        );
        var note = await db.Set<PaperNote>()
            .Where(note => note.BudgetId == budgetId)
            .Select(note => note.Text)
            .SingleOrDefaultAsync();
        var ballots = batches.Sum(batch => batch.Ballots);
        var spoiled = batches.Sum(batch => batch.Spoiled);
        return new Reconciliation(ticks, ballots, spoiled, note);
    }
}
