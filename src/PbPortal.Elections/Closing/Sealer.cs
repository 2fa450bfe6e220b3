using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Erasure;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>
/// Seals a closed election: has the database rewrite its files. Until then the place of a row in storage tells when it
/// was written, which could pair a voter with her ballot, and replaced or erased rows may linger in free space. While
/// others are voting it only stores the election's rows afresh, and the files wait for one of the <see cref="Lulls"/>.
/// </summary>
internal sealed class Sealer(
    IDbContextFactory<PortalDb> databases,
    SqliteRewriter sqlite,
    PostgresRewriter postgres,
    Eraser eraser,
    Lulls lulls
)
{
    /// <summary>The elections of which the files may hold more than they should.</summary>
    public static IQueryable<Election> Unfinished(PortalDb db) =>
        db
            .Elections.Where(e => e.IsWipeDue || (!e.IsSealed && e.State >= ElectionState.Closed))
            .Where(e => !e.IsImported && e.RehearsalOfId == null);

    /// <summary>
    /// Seals what is published, waiting for its organiser, or has had its ballots destroyed. A count that is due goes
    /// first, so sealing never delays it.
    /// </summary>
    public async Task SealDueAsync(CancellationToken stopping = default)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var due = await Unfinished(db).AsNoTracking().ToListAsync(stopping);
        due.RemoveAll(election => election.IsDueForCount);
        if (due.Count == 0)
        {
            lulls.StopWatching();
            return;
        }

        var unsealed = due.FindAll(election => !election.IsSealed && election.State >= ElectionState.Closed);
        foreach (var erased in unsealed.Where(election => election.PersonalDataErasedAt is not null))
        {
            await eraser.FinishAsync(erased.Id, stopping);
        }

        IRewriter rewriter = db.Database.IsSqlite() ? sqlite : postgres;
        if (await lulls.IsNowAsync(db))
        {
            await rewriter.RewriteFilesAsync(db, unsealed, stopping);
            await MarkSealedAsync(db, due, isWipeDue: false);
        }
        else if (unsealed.Count > 0)
        {
            await rewriter.RewriteRowsAsync(db, unsealed, stopping);
            await MarkSealedAsync(db, unsealed, isWipeDue: true);
        }
    }

    /// <summary>The version stays, since no page changes. An election that changed meanwhile is done again.</summary>
    private static async Task MarkSealedAsync(PortalDb db, List<Election> elections, bool isWipeDue)
    {
        foreach (var election in elections)
        {
            var unchanged = db.Elections.Where(e => e.Id == election.Id && e.Version == election.Version);
            await unchanged.ExecuteUpdateAsync(set =>
                set.SetProperty(e => e.IsSealed, e => e.State >= ElectionState.Closed)
                    .SetProperty(e => e.IsWipeDue, isWipeDue)
            );
        }
    }
}
