using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.Logging;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>
/// Seals PostgreSQL: stores the rows of casting again in key order, and then drops every old version of a row.
/// </summary>
internal sealed partial class PostgresRewriter(LockedChanges changes, ILogger<Sealer> log) : IRewriter
{
    private const int PollMilliseconds = 200;
    private const int PollsPerWarning = 60_000 / PollMilliseconds;

    private const string AnyTransactionOlderThan = """
        SELECT pg_snapshot_xmin(pg_current_snapshot()) < @p0::xid8 OR EXISTS (
            SELECT 1 FROM (
                SELECT backend_xmin FROM pg_stat_activity
                WHERE pid <> pg_backend_pid() AND (datname IS NULL OR datname = current_database())
                UNION ALL SELECT xmin FROM pg_replication_slots) readers (oldest)
            WHERE age(oldest) > age(@p0::xid8::xid))
        """;

    public async Task RewriteRowsAsync(PortalDb db, IReadOnlyList<Election> elections, CancellationToken stopping)
    {
        await StoreInKeyOrderAsync(db, elections, stopping);

        // This frees the deleted rows, and clears the marks that casting's locks left on the voters' rows.
        var tables = Statement.Names([.. KeyOrderedTables.Names, nameof(Voter), nameof(FormerKey)]);
        await Statement.RunAsync(db, $"VACUUM (FREEZE, TRUNCATE false) {tables}");
    }

    public async Task RewriteFilesAsync(PortalDb db, IReadOnlyList<Election> elections, CancellationToken stopping)
    {
        await StoreInKeyOrderAsync(db, elections, stopping);
        var tables = Statement.Names(db.Model.GetRelationalModel().Tables.Select(table => table.Name));
        await Statement.RunAsync(db, $"VACUUM (FULL, ANALYZE) {tables}");
    }

    /// <summary>It returns when a VACUUM can drop the old rows.</summary>
    private async Task StoreInKeyOrderAsync(PortalDb db, IReadOnlyList<Election> elections, CancellationToken stopping)
    {
        foreach (var election in elections)
        {
            stopping.ThrowIfCancellationRequested();
            await StoreInKeyOrderAsync(election, KeyOrderedTables.Of(db));
        }

        db.Database.SetCommandTimeout(Providers.LongWork);
        await WaitForOlderTransactionsAsync(db, stopping);
    }

    /// <summary>
    /// Deleting and inserting gives every row one xmin and a ctid in key order. VACUUM alone would keep both.
    /// </summary>
    private async Task StoreInKeyOrderAsync(Election election, List<ITable> tables)
    {
        await using var change = await changes.BeginAsync(ChangeLock.Roll(election.Id), Actor.System);
        change.Db.Database.SetCommandTimeout(Providers.LongWork);
        foreach (var table in tables)
        {
            var key = Statement.Names(table.PrimaryKey!.Columns.Select(column => column.Name));
            var deleteAndInsert = $"""
                WITH old AS (
                    DELETE FROM "{table.Name}" WHERE "BudgetId" IN (SELECT "Id" FROM "Budget" WHERE "ElectionId" = @p0)
                    RETURNING *)
                INSERT INTO "{table.Name}" SELECT * FROM old ORDER BY {key}
                """;
            await Statement.RunAsync(change.Db, deleteAndInsert, election.Id);
        }

        await change.CommitAsync();
    }

    /// <summary>
    /// VACUUM silently keeps a deleted row, with its place and its xmin, while anything that began earlier could still
    /// see it: a writer in any database of the server, a reader of this one, or a replica.
    /// </summary>
    private async Task WaitForOlderTransactionsAsync(PortalDb db, CancellationToken stopping)
    {
        var nextTransaction = await Statement.ScalarAsync(db, "SELECT pg_snapshot_xmax(pg_current_snapshot())::text");
        var polls = 0;
        while (await Statement.ScalarAsync(db, AnyTransactionOlderThan, nextTransaction) is true)
        {
            polls++;
            if (polls % PollsPerWarning == 0)
            {
                LogWaiting();
            }

            await Task.Delay(PollMilliseconds, stopping);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The order of casting is not yet erased: an older transaction or a replica keeps the old rows. "
            + "See pg_stat_activity and pg_replication_slots."
    )]
    private partial void LogWaiting();
}
