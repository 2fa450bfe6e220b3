using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

public sealed class StartTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task The_migrations_match_the_model_and_a_newer_database_is_refused(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        await using var db = app.OpenDb();
        Assert.False(db.Database.HasPendingModelChanges());

        await db.Database.ExecuteSqlRawAsync(
            """INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Future', '99.0')"""
        );

        var refusal = await Assert.ThrowsAsync<OperatorException>(app.Get<DatabaseStart>().PrepareAsync);
        Assert.Contains("newer version", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_upgrade_is_preceded_by_a_backup_and_is_not_stopped_by_the_lock_of_a_killed_one()
    {
        using var folder = new TempFolder();
        string first;
        await using (var old = Schema.OpenFile(folder.File("pbportal.db")))
        {
            first = old.Database.GetMigrations().First();
            await old.GetService<IMigrator>().MigrateAsync(first);
            await old.Database.ExecuteSqlRawAsync(
                """INSERT INTO "__EFMigrationsLock" VALUES (1, '2026-01-01 00:00:00+00:00')"""
            );
        }

        await using var app = await TestApplication
            .StartAsync(settings: new Dictionary<string, string?> { ["Portal:DataDirectory"] = folder.Path })
            .WaitAsync(TimeSpan.FromMinutes(1));

        await using var db = app.OpenDb();
        await using var backup = Schema.OpenFile(Assert.Single(Directory.GetFiles(folder.File("backups"))));
        Assert.Equal(db.Database.GetMigrations(), await Schema.AppliedAsync(db));
        Assert.Equal([first], await Schema.AppliedAsync(backup));
    }

    [Theory]
    [InlineData("true", "false", "holds a demo")]
    [InlineData("false", "true", "holds a real installation")]
    public async Task A_demo_and_a_real_installation_never_share_a_database(string first, string then, string message)
    {
        await using var app = await TestApplication.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:Demo"] = first }
        );

        var refusal = await Assert.ThrowsAsync<OperatorException>(() =>
            TestApplication.StartAsync(
                settings: new Dictionary<string, string?>(app.Settings) { ["Portal:Demo"] = then }
            )
        );

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_PostgreSQL_database_that_cannot_hold_every_alphabet_is_refused()
    {
        await using var app = await TestApplication.StartAsync(Database.Postgres);
        await using var db = app.OpenDb();
        await db.Database.ExecuteSqlRawAsync("CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
        var latin = new NpgsqlConnectionStringBuilder(app.Settings["Portal:Postgres"]) { Database = "latin" };

        var refusal = await Assert.ThrowsAsync<OperatorException>(() =>
            TestApplication.StartAsync(
                settings: new Dictionary<string, string?> { ["Portal:Postgres"] = latin.ConnectionString }
            )
        );

        Assert.Contains("LATIN1", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Only_its_owner_can_read_a_new_SQLite_database_and_its_log()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        await using var app = await TestApplication.StartAsync();

        foreach (var name in (string[])["pbportal.db", "pbportal.db-wal"])
        {
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite,
                File.GetUnixFileMode(Path.Combine(app.DataDirectory, name))
            );
        }
    }

    [Fact]
    public async Task Every_SQLite_connection_waits_for_the_disk_at_each_commit()
    {
        await using var app = await TestApplication.StartAsync();
        await using var db = app.OpenDb();
        await db.Database.OpenConnectionAsync();
        using var settings = new Statement(
            db,
            "SELECT journal_mode || ' ' || synchronous FROM pragma_journal_mode, pragma_synchronous"
        );

        Assert.Equal("wal 2", settings.Scalar());
    }
}
