using System.Data.Common;
using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace PbPortal.Elections.Storage;

/// <summary>How the portal connects to each kind of database.</summary>
internal static class Providers
{
    /// <summary>The time limit of a statement that rewrites or copies a whole table.</summary>
    public static readonly TimeSpan LongWork = TimeSpan.FromHours(1);

    /// <summary>
    /// A ballot touches four scattered pages, so SQLite's own 1,000 would mean a checkpoint after nearly every group.
    /// </summary>
    private const int PagesPerCheckpoint = 10_000;

    /// <summary>How long a write waits for a locked SQLite database before it gives up.</summary>
    private const int LockWaitSeconds = 5;

    public static void Configure(DbContextOptionsBuilder builder, PortalOptions options)
    {
        if (options.UsesPostgres)
        {
            UsePostgres(builder, options.Postgres!);
        }
        else
        {
            UseSqlite(
                builder,
                new SqliteConnectionStringBuilder
                {
                    DataSource = options.DatabaseFile,
                    DefaultTimeout = LockWaitSeconds,
                }
            );
        }
    }

    public static void UseSqlite(DbContextOptionsBuilder builder, SqliteConnectionStringBuilder connection) =>
        builder
            .UseSqlite(connection.ConnectionString, sqlite => sqlite.MigrationsAssembly("PbPortal.Migrations.Sqlite"))
            .ReplaceService<IMigrationsSqlGenerator, KeyOrderedTables>()
            .AddInterceptors(SqlitePragmas.Instance);

    public static void UsePostgres(DbContextOptionsBuilder builder, string connectionString)
    {
        // Error details quote the row that failed, which could put a ballot in the log.
        var connection = new NpgsqlConnectionStringBuilder(connectionString)
        {
            IncludeErrorDetail = false,
            LogParameters = false,
        };
        builder.UseNpgsql(connection.ConnectionString, postgres =>
            postgres.MigrationsAssembly("PbPortal.Migrations.Postgres")
        );
        builder.AddInterceptors(DurableCommits.Instance);
    }

    /// <summary>
    /// Makes each PostgreSQL transaction wait for the disk, whatever the server's default. It is said inside the
    /// transaction, because PgBouncer refuses it as a start-up option and may not keep a session's settings.
    /// </summary>
    private sealed class DurableCommits : DbTransactionInterceptor
    {
        public static readonly DurableCommits Instance = new();

        public override DbTransaction TransactionStarted(
            DbConnection connection,
            TransactionEndEventData eventData,
            DbTransaction result
        )
        {
            using var command = CommandIn(connection);
            command.ExecuteNonQuery();
            return result;
        }

        public override async ValueTask<DbTransaction> TransactionStartedAsync(
            DbConnection connection,
            TransactionEndEventData eventData,
            DbTransaction result,
            CancellationToken cancellationToken = default
        )
        {
            await using var command = CommandIn(connection);
            await command.ExecuteNonQueryAsync(cancellationToken);
            return result;
        }

        private static NpgsqlCommand CommandIn(DbConnection connection) =>
            new("SET LOCAL synchronous_commit = on", (NpgsqlConnection)connection);
    }

    /// <summary>
    /// Sets up each SQLite connection once: a commit is on the disk before it returns, and deleted rows are
    /// overwritten.
    /// </summary>
    private sealed class SqlitePragmas : DbConnectionInterceptor
    {
        public static readonly SqlitePragmas Instance = new();

        private readonly ConditionalWeakTable<object, object> _ready = [];

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            if (((SqliteConnection)connection).Handle is { } handle && !_ready.TryGetValue(handle, out _))
            {
                using var command = connection.CreateCommand();
                command.CommandText = $"""
                    PRAGMA busy_timeout = {LockWaitSeconds * 1000};
                    PRAGMA synchronous = FULL;
                    PRAGMA fullfsync = ON;
                    PRAGMA secure_delete = ON;
                    PRAGMA wal_autocheckpoint = {PagesPerCheckpoint};
                    """;
                command.ExecuteNonQuery();
                _ready.TryAdd(handle, this);
            }
        }

        public override Task ConnectionOpenedAsync(
            DbConnection connection,
            ConnectionEndEventData eventData,
            CancellationToken cancellationToken = default
        )
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
