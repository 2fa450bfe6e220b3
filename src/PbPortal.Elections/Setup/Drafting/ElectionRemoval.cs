using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

/// <summary>
/// Deletes an election with everything in it, inside the caller's transaction. The caller decides that it may go.
/// </summary>
internal static class ElectionRemoval
{
    public static async Task RemoveRehearsalsAsync(PortalDb db, int electionId)
    {
        var rehearsals = db.Elections.Where(election => election.RehearsalOfId == electionId);
        foreach (var id in await rehearsals.Select(rehearsal => rehearsal.Id).ToListAsync())
        {
            await db.LockWholeElectionAsync(id);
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
