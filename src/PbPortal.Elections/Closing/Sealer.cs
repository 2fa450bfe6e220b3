using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>
/// Rewrites the database after a close. Until then the place of a row in storage tells when it was written,
/// which could pair a voter with her ballot, and replaced or erased rows may linger in free space.
/// </summary>
internal sealed partial class Sealer(IDbContextFactory<PortalDb> databases, ILogger<Sealer> log)
{
    private const int PollMilliseconds = 200;
    private const int PollsPerWarning = 60_000 / PollMilliseconds;

    /// <summary>
    /// Seals what is published or waiting for its organiser. A count that is due goes first, so sealing never delays
    /// it.
    /// </summary>
    public async Task SealDueAsync(CancellationToken stopping = default)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var due = await db
            .Elections.AsNoTracking()
            .Where(e => !e.IsSealed && e.State >= ElectionState.Closed && !e.IsImported && e.RehearsalOfId == null)
            .ToListAsync(stopping);
        due.RemoveAll(election => election is { State: ElectionState.Closed, IsHeld: false });
        if (due.Count == 0)
        {
            return;
        }

        await db.Database.OpenConnectionAsync(stopping);
        await (db.Database.IsSqlite() ? RewriteSqliteAsync(db) : RewritePostgresAsync(db, due, stopping));

        // The version stays, because no page changes. An election that changed meanwhile is sealed again.
        foreach (var election in due)
        {
            await db
                .Elections.Where(e => e.Id == election.Id && e.Version == election.Version)
                .ExecuteUpdateAsync(set => set.SetProperty(e => e.IsSealed, true), CancellationToken.None);
        }
    }

    private static async Task RewriteSqliteAsync(PortalDb db)
    {
        await db.Database.ExecuteSqlRawAsync("VACUUM");
        using var checkpoint = new Statement(db, "PRAGMA wal_checkpoint(TRUNCATE)");

        // SQLite answers "busy" at once while another connection checkpoints, which the next write after a VACUUM does.
        var giveUpAt = Environment.TickCount64 + 5000;
        while (checkpoint.Scalar() is not 0L)
        {
            if (Environment.TickCount64 > giveUpAt)
            {
                throw new TimeoutException("A long read, such as a backup, keeps the old pages in SQLite's log.");
            }

            await Task.Delay(50);
        }
    }

    private async Task RewritePostgresAsync(PortalDb db, List<Election> due, CancellationToken stopping)
    {
        db.Database.SetCommandTimeout(Providers.LongWork);
        var tables = db.Model.GetRelationalModel().Tables.ToList();
        foreach (var election in due)
        {
            // Deleting and inserting gives every row one xmin and a ctid in key order. VACUUM alone would keep both.
            await using var transaction = await db.Database.BeginTransactionAsync(stopping);
            await db.Database.ExecuteSqlAsync(
                $"""SELECT 1 FROM "Election" WHERE "Id" = {election.Id} FOR NO KEY UPDATE""",
                stopping
            );
            foreach (var table in tables.Where(table => KeyOrderedTables.Names.Contains(table.Name)))
            {
                using var rewrite = new Statement(
                    db,
                    $"""
                    WITH old AS (DELETE FROM "{table.Name}" WHERE "BudgetId" IN (SELECT "Id" FROM "Budget" WHERE "ElectionId" = @p0) RETURNING *)
                    INSERT INTO "{table.Name}" SELECT * FROM old ORDER BY {Key(table)}
                    """
                );
                rewrite.Execute(election.Id);
            }

            await transaction.CommitAsync(stopping);
        }

        await OutlastOlderTransactionsAsync(db, stopping);

        // This drops the deleted rows, and the marks that casting's locks left on the voters' rows.
        using var vacuum = new Statement(
            db,
            $"VACUUM (FULL, ANALYZE) {string.Join(", ", tables.Select(table => $"\"{table.Name}\""))}"
        );
        vacuum.Execute();
    }

    /// <summary>
    /// VACUUM silently keeps a deleted row, with its place and its xmin, while anything that began earlier could still
    /// see it: a writer in any database of the server, a reader of this one, or a replica.
    /// </summary>
    private async Task OutlastOlderTransactionsAsync(PortalDb db, CancellationToken stopping)
    {
        using var next = new Statement(db, "SELECT pg_snapshot_xmax(pg_current_snapshot())::text");
        using var anyOlder = new Statement(
            db,
            """
            SELECT pg_snapshot_xmin(pg_current_snapshot()) < @p0::xid8 OR EXISTS (
                SELECT 1 FROM (
                    SELECT backend_xmin FROM pg_stat_activity WHERE pid <> pg_backend_pid() AND (datname IS NULL OR datname = current_database())
                    UNION ALL SELECT xmin FROM pg_replication_slots) readers (oldest)
                WHERE age(oldest) > age(@p0::xid8::xid))
            """
        );
        var boundary = next.Scalar();
        for (var polls = 1; anyOlder.Scalar(boundary) is true; polls++)
        {
            if (polls % PollsPerWarning == 0)
            {
                LogWaiting();
            }

            await Task.Delay(PollMilliseconds, stopping);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The order of casting is not yet erased: an older transaction or a replica keeps the old rows. See pg_stat_activity and pg_replication_slots."
    )]
    private partial void LogWaiting();

    private static string Key(ITable table) =>
        string.Join(", ", table.PrimaryKey!.Columns.Select(column => $"\"{column.Name}\""));
}
