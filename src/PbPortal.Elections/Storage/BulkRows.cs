using Microsoft.EntityFrameworkCore;
using Npgsql;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>
/// Writes hundreds of thousands of rows in the context's transaction, each database in its own fastest way.
/// </summary>
internal static class BulkRows
{
    public static void Insert(PortalDb db, string table, string[] columns, IEnumerable<object?[]> rows)
    {
        if (db.Database.GetDbConnection() is NpgsqlConnection postgres)
        {
            using var copy = postgres.BeginBinaryImport(
                $"COPY \"{table}\" ({List(columns)}) FROM STDIN (FORMAT BINARY)"
            );
            copy.Timeout = TimeSpan.FromMinutes(5);
            foreach (var row in rows)
            {
                copy.WriteRow(row);
            }

            copy.Complete();
            return;
        }

        using var cache = new LargeCache(db);
        var values = string.Join(", ", columns.Select((_, i) => $"@p{i}"));
        using var insert = new Statement(db, $"INSERT INTO \"{table}\" ({List(columns)}) VALUES ({values})");
        foreach (var row in rows)
        {
            insert.Execute(row);
        }
    }

    /// <summary>Sets columns of voters. Each row holds a voter's id and then the values.</summary>
    public static void UpdateVoters(PortalDb db, string[] columns, IEnumerable<object?[]> rows)
    {
        if (db.Database.IsSqlite())
        {
            using var cache = new LargeCache(db);
            using var update = new Statement(
                db,
                $"""UPDATE "Voter" SET {Settings(columns, i => $"@p{i + 1}")} WHERE "Id" = @p0"""
            );
            foreach (var row in rows)
            {
                update.Execute(row);
            }

            return;
        }

        Run(db, $"""CREATE TEMP TABLE "Changed" AS SELECT "Id", {List(columns)} FROM "Voter" LIMIT 0""");
        Insert(db, "Changed", ["Id", .. columns], rows);
        Run(db, """ANALYZE "Changed" """);
        Run(
            db,
            $"""UPDATE "Voter" SET {Settings(columns, i => $"c.\"{columns[i]}\"")} FROM "Changed" c WHERE "Voter"."Id" = c."Id" """
        );
        Run(db, """DROP TABLE "Changed" """);
    }

    private static string List(string[] columns) => string.Join(", ", columns.Select(column => $"\"{column}\""));

    private static string Settings(string[] columns, Func<int, string> value) =>
        string.Join(", ", columns.Select((column, i) => $"\"{column}\" = {value(i)}"));

    private static void Run(PortalDb db, string sql)
    {
        using var statement = new Statement(db, sql);
        statement.Execute();
    }

    /// <summary>With its usual 2 MB, SQLite would write the indexes' pages out again and again.</summary>
    private sealed class LargeCache : IDisposable
    {
        private readonly PortalDb _db;

        public LargeCache(PortalDb db)
        {
            _db = db;
            Set(128_000);
        }

        public void Dispose() => Set(2_000);

        private void Set(int kibibytes) => Run(_db, FormattableString.Invariant($"PRAGMA cache_size = {-kibibytes}"));
    }
}
