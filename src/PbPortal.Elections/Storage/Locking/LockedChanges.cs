using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>
/// The one way to change several things at once: take a lock, change, and commit all of it or nothing.
/// </summary>
internal sealed class LockedChanges(IDbContextFactory<PortalDb> databases, ElectionCatalog catalog, TimeProvider clock)
{
    /// <summary>Begins a transaction and waits for the lock. The caller has checked the actor's permission.</summary>
    public async Task<LockedChange> BeginAsync(ChangeLock changeLock, Actor actor)
    {
        var db = await databases.CreateDbContextAsync();
        IDbContextTransaction? transaction = null;
        try
        {
            transaction = await db.Database.BeginTransactionAsync();
            await changeLock.TakeAsync(db);
        }
        catch
        {
            await using (db)
            await using (transaction)
            {
                db.Database.SetCommandTimeout(null);
                throw;
            }
        }

        Action? afterCommit = changeLock.ChangesCatalog ? catalog.Invalidate : null;
        return new LockedChange(db, transaction, actor, clock.GetUtcNow(), afterCommit);
    }
}
