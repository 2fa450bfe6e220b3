using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Runs an organiser's changes to the voters one at a time, each wholly or not at all.</summary>
internal sealed class RollChanges(IDbContextFactory<PortalDb> databases, AccessControl access, TimeProvider clock)
{
    public async Task<TOutcome> ApplyAsync<TOutcome>(
        int electionId,
        Actor actor,
        Func<string, TOutcome> refuse,
        Func<RollChange, Task<TOutcome>> change
    )
        where TOutcome : Outcome
    {
        await access.RequireAsync(actor, electionId, Permission.Manage);
        await using var db = await databases.CreateDbContextAsync();
        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(5));
        try
        {
            await using var transaction = await db.Database.BeginTransactionAsync();

            // Ballots hold this row while they are stored, so who has voted cannot change under the checks.
            using (var hold = new Statement(db, $"""SELECT 1 FROM "Election" WHERE "Id" = @p0 {db.ForUpdate}"""))
            {
                hold.Execute(electionId);
            }

            var election = await db
                .Elections.AsNoTracking()
                .Include(e => e.Budgets)
                .SingleOrDefaultAsync(e => e.Id == electionId);
            if (election is not { State: not ElectionState.Published, IsImported: false, PersonalDataErasedAt: null })
            {
                return refuse("This election is over, so its voters can no longer change.");
            }

            var outcome = await change(new RollChange(db, election, actor, clock.GetUtcNow()));
            if (outcome.Succeeded)
            {
                await db.SaveChangesAsync();
                await transaction.CommitAsync();
            }

            return outcome;
        }
        finally
        {
            db.Database.SetCommandTimeout(null);
        }
    }
}
