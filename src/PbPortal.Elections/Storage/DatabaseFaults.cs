using Microsoft.Data.Sqlite;
using Npgsql;
using static SQLitePCL.raw;

namespace PbPortal.Elections.Storage;

internal static class DatabaseFaults
{
    private static readonly int[] SqliteOutages =
    [
        SQLITE_BUSY,
        SQLITE_LOCKED,
        SQLITE_READONLY,
        SQLITE_IOERR,
        SQLITE_FULL,
        SQLITE_CANTOPEN,
    ];

    /// <summary>
    /// The database is locked, full, read-only or out of reach: no fault of the request, and it may pass.
    /// </summary>
    public static bool IsOutage(Exception? failure) =>
        failure switch
        {
            null => false,
            SqliteException sqlite => SqliteOutages.Contains(sqlite.SqliteErrorCode),
            PostgresException postgres => postgres.IsTransient
                || postgres.SqlState is PostgresErrorCodes.QueryCanceled or PostgresErrorCodes.ReadOnlySqlTransaction,
            NpgsqlException or TimeoutException => true,
            _ => IsOutage(failure.InnerException),
        };

    /// <summary>A primary key or unique index refused the row.</summary>
    public static bool IsDuplicate(Exception? failure) =>
        failure switch
        {
            null => false,
            SqliteException sqlite => sqlite.SqliteExtendedErrorCode
                is SQLITE_CONSTRAINT_PRIMARYKEY
                    or SQLITE_CONSTRAINT_UNIQUE,
            PostgresException postgres => postgres.SqlState == PostgresErrorCodes.UniqueViolation,
            _ => IsDuplicate(failure.InnerException),
        };
}
