using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace PbPortal.Elections.Storage;

/// <summary>The version of a database's tables.</summary>
internal static class Schema
{
    /// <summary>
    /// The migrations that the database has had. One that a newer version made is refused, untouched.
    /// </summary>
    public static async Task<IReadOnlyList<string>> AppliedAsync(PortalDb db)
    {
        if (await IsBlankPostgresAsync(db))
        {
            return [];
        }

        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        if (applied.Except(db.Database.GetMigrations()).FirstOrDefault() is { } unknown)
        {
            throw new OperatorException(
                $"This database was made by a newer version of PbPortal (it has the migration {unknown}). "
                    + "Run that version or a later one. Nothing was changed."
            );
        }

        return applied;
    }

    public static async Task<bool> IsCurrentAsync(PortalDb db) =>
        !db.Database.GetMigrations().Except(await AppliedAsync(db)).Any();

    /// <summary>
    /// Brings the tables up to this version. The caller has made sure that no other process does the same.
    /// </summary>
    public static async Task UpgradeAsync(PortalDb db)
    {
        if (db.Database.IsSqlite())
        {
            // EF's own lock is a row, which a process killed while migrating leaves behind, and EF then waits for ever.
            await Statement.RunAsync(db, """DROP TABLE IF EXISTS "__EFMigrationsLock" """);
        }
        else
        {
            await RequireUtf8Async(db);

            // Without its history table, EF logs a failed query on the way to making it.
            await db.GetService<IHistoryRepository>().CreateIfNotExistsAsync();
        }

        await db.Database.MigrateAsync();
    }

    /// <summary>
    /// A context on a SQLite file other than the portal's own, which it lets go of when it is disposed of.
    /// </summary>
    public static PortalDb OpenFile(string file, SqliteOpenMode mode = SqliteOpenMode.ReadWriteCreate)
    {
        var connection = new SqliteConnectionStringBuilder
        {
            DataSource = file,
            Mode = mode,
            Pooling = false,
        };
        var builder = new DbContextOptionsBuilder<PortalDb>();
        Providers.UseSqlite(builder, connection);
        return new PortalDb(builder.Options);
    }

    private static async Task<bool> IsBlankPostgresAsync(PortalDb db)
    {
        const string hasNoHistory = """SELECT to_regclass('"__EFMigrationsHistory"') IS NULL""";
        return db.Database.IsNpgsql() && await Statement.ScalarAsync(db, hasNoHistory) is true;
    }

    /// <summary>Any other encoding would work until the first name or title that it cannot hold.</summary>
    private static async Task RequireUtf8Async(PortalDb postgres)
    {
        var encoding = await Statement.ScalarAsync(postgres, "SELECT current_setting('server_encoding')");
        if (encoding is not "UTF8")
        {
            throw new OperatorException(
                $"The database in Portal:Postgres has the encoding {encoding}. Make it again with ENCODING 'UTF8'."
            );
        }
    }
}
