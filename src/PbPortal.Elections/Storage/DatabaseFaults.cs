using Microsoft.Data.Sqlite;
using Npgsql;

namespace PbPortal.Elections.Storage;

internal static class DatabaseFaults
{
    /// <summary>
    /// The database is locked, full, read-only or out of reach: no fault of the request, and it may pass.
    /// </summary>
    public static bool IsOutage(Exception? failure) =>
        failure switch
        {
            null => false,

            // BUSY, LOCKED, READONLY, IOERR, FULL and CANTOPEN.
            SqliteException sqlite => sqlite.SqliteErrorCode is 5 or 6 or 8 or 10 or 13 or 14,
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
            SqliteException sqlite => sqlite.SqliteExtendedErrorCode is 1555 or 2067,
            PostgresException postgres => postgres.SqlState == PostgresErrorCodes.UniqueViolation,
            _ => IsDuplicate(failure.InnerException),
        };
}
