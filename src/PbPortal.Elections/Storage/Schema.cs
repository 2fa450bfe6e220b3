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
        var isBlank =
            db.Database.IsNpgsql()
            && await db
                .Database.SqlQueryRaw<bool>("""SELECT to_regclass('"__EFMigrationsHistory"') IS NULL AS "Value" """)
                .SingleAsync();
        var applied = isBlank ? [] : (await db.Database.GetAppliedMigrationsAsync()).ToList();
        return applied.Except(db.Database.GetMigrations()).FirstOrDefault() is { } unknown
            ? throw new OperatorException(
                $"This database was made by a newer version of PbPortal (it has the migration {unknown}). Run that version or a later one. Nothing was changed."
            )
            : applied;
    }

    /// <summary>
    /// Brings the tables up to this version. The caller has made sure that no other process does the same.
    /// </summary>
    public static async Task UpgradeAsync(PortalDb db)
    {
        if (db.Database.IsSqlite())
        {
            // EF's own lock is a row, which a process killed while migrating leaves behind, and EF then waits for ever.
            await db.Database.ExecuteSqlRawAsync("""DROP TABLE IF EXISTS "__EFMigrationsLock" """);
        }
        else
        {
            // Any other encoding would work until the first name or title that it cannot hold.
            var encoding = await db
                .Database.SqlQueryRaw<string>("""SELECT current_setting('server_encoding') AS "Value" """)
                .SingleAsync();
            if (encoding != "UTF8")
            {
                throw new OperatorException(
                    $"The database in Portal:Postgres has the encoding {encoding}. Make it again with ENCODING 'UTF8'."
                );
            }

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
        var builder = new DbContextOptionsBuilder<PortalDb>();
        Providers.UseSqlite(
            builder,
            new SqliteConnectionStringBuilder
            {
                DataSource = file,
                Mode = mode,
                Pooling = false,
            }
        );
        return new PortalDb(builder.Options);
    }
}
