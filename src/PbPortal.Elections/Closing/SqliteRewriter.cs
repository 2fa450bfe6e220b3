using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>Seals SQLite: writes rows afresh in key order, and empties the log that holds their old pages.</summary>
internal sealed class SqliteRewriter(LockedChanges changes) : IRewriter
{
    private const int LongestWaitMilliseconds = 10_000;
    private const int PollMilliseconds = 150;

    public async Task RewriteRowsAsync(PortalDb db, IReadOnlyList<Election> elections, CancellationToken stopping)
    {
        var electionIds = elections.Select(election => election.Id);
        var budgets = db.Set<Budget>().Where(budget => electionIds.Contains(budget.ElectionId));
        foreach (var budgetId in await budgets.Select(budget => budget.Id).ToListAsync(stopping))
        {
            foreach (var table in KeyOrderedTables.Of(db))
            {
                var pace = new PartPace();
                object lastKey = "";
                while (await RewritePartAsync(table, budgetId, lastKey, pace.Rows) is { } reached)
                {
                    lastKey = reached;
                    await pace.MakeRoomAsync(stopping);
                }
            }
        }

        await EmptyLogAsync(db);
    }

    public async Task RewriteFilesAsync(PortalDb db, IReadOnlyList<Election> elections, CancellationToken stopping)
    {
        await Statement.RunAsync(db, "VACUUM");
        await EmptyLogAsync(db);
    }

    /// <summary>It holds up writers while it waits for readers, so it waits in short tries.</summary>
    private static async Task EmptyLogAsync(PortalDb db)
    {
        var usualWait = await Statement.ScalarAsync(db, "PRAGMA busy_timeout");
        await Statement.RunAsync(db, $"PRAGMA busy_timeout = {PollMilliseconds}");
        try
        {
            await Statement.RunAsync(db, "PRAGMA wal_checkpoint(PASSIVE)");
            var giveUpAt = Environment.TickCount64 + LongestWaitMilliseconds;
            while (await Statement.ScalarAsync(db, "PRAGMA wal_checkpoint(TRUNCATE)") is not 0L)
            {
                if (Environment.TickCount64 > giveUpAt)
                {
                    throw new TimeoutException("A long read, such as a backup, keeps the old pages in SQLite's log.");
                }

                await Task.Delay(PollMilliseconds);
            }
        }
        finally
        {
            await Statement.RunAsync(db, $"PRAGMA busy_timeout = {usualWait}");
        }
    }

    /// <summary>
    /// Deletes the next rows of a budget, which overwrites them, and inserts them in order. Returns the last one's key,
    /// or null if there are no more. Every key, text or blob, sorts after the empty text.
    /// </summary>
    private async Task<object?> RewritePartAsync(ITable table, int budgetId, object after, int rows)
    {
        var key = table.PrimaryKey!.Columns[1].Name;
        var following = $"""FROM "{table.Name}" WHERE "BudgetId" = @p0 AND "{key}" > @p1""";
        await using var change = await changes.BeginAsync(ChangeLock.None, Actor.System);
        var db = change.Db;
        await Statement.RunAsync(
            db,
            $"""CREATE TEMP TABLE "Part" AS SELECT * {following} ORDER BY "{key}" LIMIT @p2""",
            budgetId,
            after,
            rows
        );
        var last = await Statement.ScalarAsync(db, $"""SELECT max("{key}") FROM "Part" """);
        await Statement.RunAsync(db, $"""DELETE {following} AND "{key}" <= @p2""", budgetId, after, last);
        var stored = await Statement.RunAsync(
            db,
            $"""INSERT INTO "{table.Name}" SELECT * FROM "Part" ORDER BY "{key}" """
        );
        await Statement.RunAsync(db, """DROP TABLE "Part" """);
        await change.CommitAsync();
        return stored == rows ? last : null;
    }
}
