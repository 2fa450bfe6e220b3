using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>A transaction that has its lock. Disposing of it without a commit undoes everything.</summary>
internal sealed class LockedChange(
    PortalDb db,
    IDbContextTransaction transaction,
    Actor actor,
    DateTimeOffset now,
    Action? afterCommit
) : IAsyncDisposable
{
    public PortalDb Db => db;

    public Actor Actor => actor;

    /// <summary>The moment at which it got the lock.</summary>
    public DateTimeOffset Now => now;

    /// <summary>Adds an <see cref="AuditEntry"/>, which is kept only if the change is.</summary>
    public void Audit(int? electionId, string action, string subject, string? before = null, string? after = null) =>
        db.Add(AuditEntry.Of(actor, now, electionId, action, subject, before, after));

    /// <summary>Saves what the context tracks, and commits.</summary>
    public async Task CommitAsync()
    {
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        afterCommit?.Invoke();
    }

    /// <summary>Commits unless the outcome is a refusal, and returns it.</summary>
    public async Task<TOutcome> CommitIfSucceededAsync<TOutcome>(TOutcome outcome)
        where TOutcome : Outcome
    {
        if (outcome.Succeeded)
        {
            await CommitAsync();
        }

        return outcome;
    }

    public async ValueTask DisposeAsync()
    {
        await using (db)
        {
            // The context goes back to a pool, and must not keep a long time limit.
            db.Database.SetCommandTimeout(null);
            await transaction.DisposeAsync();
        }
    }
}
