using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace PbPortal.Elections.Storage;

internal static class Snapshots
{
    /// <summary>Begins a transaction that reads one moment of the database and holds up no writer.</summary>
    public static async Task<DbTransaction> BeginSnapshotAsync(this PortalDb db)
    {
        await db.Database.OpenConnectionAsync();
        var connection = db.Database.GetDbConnection();
        var transaction = connection is SqliteConnection sqlite
            ? sqlite.BeginTransaction(deferred: true)
            : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await db.Database.UseTransactionAsync(transaction);
        return transaction;
    }
}
