using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>
/// Rewrites the database after a close. Until then the place of a row in storage tells when it was written,
/// which could pair a voter with her ballot, and replaced or erased rows may linger in free space.
/// </summary>
internal sealed class Sealer(IDbContextFactory<PortalDb> databases)
{
    /// <summary>Seals what is published or waiting for its organiser. A count that is due goes first, so sealing never delays it.</summary>
    public async Task SealDueAsync()
    {
        await using var db = await databases.CreateDbContextAsync();
        var due = await db.Elections.AsNoTracking()
            .Where(e => !e.IsSealed && e.State >= ElectionState.Closed && !e.IsImported && e.RehearsalOfId == null)
            .ToListAsync();
        due.RemoveAll(election => election is { State: ElectionState.Closed, IsHeld: false });
        if (due.Count == 0)
        {
            return;
        }

        await db.Database.OpenConnectionAsync();
        await (db.Database.IsSqlite() ? RewriteSqliteAsync(db) : RewritePostgresAsync(db, due));

        // The version stays, because no page changes. An election that changed meanwhile is sealed again.
        foreach (var election in due)
        {
            await db.Elections.Where(e => e.Id == election.Id && e.Version == election.Version)
                .ExecuteUpdateAsync(set => set.SetProperty(e => e.IsSealed, true));
        }
    }

    private static async Task RewriteSqliteAsync(PortalDb db)
    {
        await db.Database.ExecuteSqlRawAsync("VACUUM");
        using var checkpoint = new Statement(db, "PRAGMA wal_checkpoint(TRUNCATE)");
        if (checkpoint.Scalar() is not 0L)
        {
            throw new TimeoutException("A long read, such as a backup, keeps the old pages in SQLite's log.");
        }
    }

    private static async Task RewritePostgresAsync(PortalDb db, List<Election> due)
    {
        db.Database.SetCommandTimeout(Providers.LongWork);
        var tables = db.Model.GetRelationalModel().Tables.ToList();
        foreach (var election in due)
        {
            // Deleting and inserting gives every row one xmin and a ctid in key order. VACUUM alone would keep both.
            await using var transaction = await db.Database.BeginTransactionAsync();
            await db.Database.ExecuteSqlAsync($"""SELECT 1 FROM "Election" WHERE "Id" = {election.Id} FOR NO KEY UPDATE""");
            foreach (var table in tables.Where(table => KeyOrderedTables.Names.Contains(table.Name)))
            {
                using var rewrite = new Statement(db, $"""
                    WITH old AS (DELETE FROM "{table.Name}" WHERE "BudgetId" IN (SELECT "Id" FROM "Budget" WHERE "ElectionId" = @p0) RETURNING *)
                    INSERT INTO "{table.Name}" SELECT * FROM old ORDER BY {Key(table)}
                    """);
                rewrite.Execute(election.Id);
            }

            await transaction.CommitAsync();
        }

        // This drops the deleted rows, and the marks that casting's locks left on the voters' rows.
        using var vacuum = new Statement(db, $"VACUUM (FULL, ANALYZE) {string.Join(", ", tables.Select(table => $"\"{table.Name}\""))}");
        vacuum.Execute();
    }

    private static string Key(ITable table) => string.Join(", ", table.PrimaryKey!.Columns.Select(column => $"\"{column.Name}\""));
}
