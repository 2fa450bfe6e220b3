using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Deletes an election with everything in it, inside the caller's transaction. The caller decides that it may go.
/// </summary>
internal static class ElectionRemoval
{
    /// <summary>Shuts out casting and editors, as the editor does, and returns the election as it then is.</summary>
    public static async Task<Election?> LockAsync(PortalDb db, int electionId)
    {
        var election = db.Elections.Where(e => e.Id == electionId);
        await election.ExecuteUpdateAsync(set => set.SetProperty(e => e.Version, e => e.Version + 1));
        return await election.AsNoTracking().SingleOrDefaultAsync();
    }

    public static async Task RemoveRehearsalsAsync(PortalDb db, int electionId)
    {
        foreach (var id in await db.Elections.Where(e => e.RehearsalOfId == electionId).Select(e => e.Id).ToListAsync())
        {
            await LockAsync(db, id);
            await RemoveAsync(db, id);
        }
    }

    public static async Task RemoveAsync(PortalDb db, int electionId)
    {
        // These two do not go with the election by themselves.
        var budgets = db.Set<Budget>().Where(budget => budget.ElectionId == electionId).Select(budget => budget.Id);
        await db.Participations.Where(row => budgets.Contains(row.BudgetId)).ExecuteDeleteAsync();
        await db.Outbox.Where(mail => mail.ElectionId == electionId).ExecuteDeleteAsync();
        await db.Elections.Where(election => election.Id == electionId).ExecuteDeleteAsync();
    }
}
