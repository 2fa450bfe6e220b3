using System.Data;
using System.Data.Common;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>
/// The database. A table has the name of its class. A class with its own mapping needs no entry here.
/// </summary>
internal sealed class PortalDb(DbContextOptions<PortalDb> options)
    : IdentityUserContext<StaffUser>(options),
        IDataProtectionKeyContext
{
    public DbSet<Election> Elections => Set<Election>();

    public DbSet<Voter> Voters => Set<Voter>();

    public DbSet<Participation> Participations => Set<Participation>();

    public DbSet<Ballot> Ballots => Set<Ballot>();

    public DbSet<Tracker> Trackers => Set<Tracker>();

    public DbSet<OutboxMail> Outbox => Set<OutboxMail>();

    public DbSet<AuditEntry> AuditLog => Set<AuditEntry>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    /// <summary>
    /// The clause that locks the selected rows. SQLite needs none: a transaction there locks the whole database.
    /// </summary>
    public string ForUpdate => Database.IsSqlite() ? "" : "FOR NO KEY UPDATE";

    /// <summary>
    /// Keeps the election from changing, closing or being counted until the current transaction ends.
    /// Returns its version, or null if it is gone. Many transactions may hold it at once.
    /// </summary>
    public long? HoldElection(int id)
    {
        using var query = new Statement(
            this,
            $"""SELECT "Version" FROM "Election" WHERE "Id" = @p0 {(Database.IsSqlite() ? "" : "FOR SHARE")}"""
        );
        return (long?)query.Scalar(id);
    }

    /// <summary>Begins a transaction that reads one moment of the database and holds up no writer.</summary>
    public async Task<DbTransaction> BeginSnapshotAsync()
    {
        await Database.OpenConnectionAsync();
        var connection = Database.GetDbConnection();
        var transaction = connection is SqliteConnection sqlite
            ? sqlite.BeginTransaction(deferred: true)
            : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await Database.UseTransactionAsync(transaction);
        return transaction;
    }

    /// <summary>
    /// Makes casting and other changes for this voter wait until the current transaction ends. Hold the election first.
    /// </summary>
    public void HoldVoter(Guid id)
    {
        using var query = new Statement(this, $"""SELECT 1 FROM "Voter" WHERE "Id" = @p0 {ForUpdate}""");
        query.Execute(id);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Conventions.Remove<TableNameFromDbSetConvention>();
        configurationBuilder.Properties<DateTimeOffset>().HaveConversion<InstantAsUtc>();
        configurationBuilder.Properties<LocalText>().HaveConversion<LocalTextAsJson>();
        configurationBuilder.Properties<string[]>().HaveConversion<WordsAsText, WordByWord>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<Installation>();
        builder.Entity<Town>();
        builder.Entity<Picture>();
        builder.ApplyConfigurationsFromAssembly(typeof(PortalDb).Assembly);
    }

    /// <summary>SQLite cannot order an instant with an offset, and PostgreSQL refuses one.</summary>
    private sealed class InstantAsUtc()
        : ValueConverter<DateTimeOffset, DateTime>(
            instant => instant.UtcDateTime,
            stored => new DateTimeOffset(stored.Ticks, TimeSpan.Zero)
        );

    private sealed class LocalTextAsJson()
        : ValueConverter<LocalText, string>(text => text.ToJson(), json => LocalText.FromJson(json));

    private sealed class WordsAsText()
        : ValueConverter<string[], string>(
            words => string.Join(' ', words),
            text => text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

    private sealed class WordByWord()
        : ValueComparer<string[]>(
            (one, other) => Enumerable.SequenceEqual(one!, other!),
            words => words.Length,
            words => (string[])words.Clone()
        );
}
