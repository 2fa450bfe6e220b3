using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Storage;

namespace PbPortal.Web.Tests.Operations;

public sealed class BackupTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Backup => _folder.File("backup.db");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Database.Sqlite, Database.Sqlite)]
    [InlineData(Database.Sqlite, Database.Postgres)]
    [InlineData(Database.Postgres, Database.Sqlite)]
    public async Task A_backup_made_while_votes_arrive_restores_whole_and_holds_the_count(Database from, Database to)
    {
        await using var app = await TestApplication.StartAsync(from);
        var election = await app.AddElectionAsync();
        var city = election.Budgets[0];
        var voter = await app.AddVoterAsync(election);
        var code = ReceiptCode.New();
        await app.CastAsync(voter, city, city.Split(70, 30), code);
        WriteSettings(app.DataDirectory, app.Settings.GetValueOrDefault("Portal:Postgres"));
        await app.CastManyAsync(city, 5, 100);

        var backingUp = Task.Run(() => Cli.RunAsync("backup", Backup, "--data", app.DataDirectory));
        for (var i = 0; i < 2000 && !backingUp.IsCompleted; i++)
        {
            await app.CastManyAsync(city, 5, 100);
        }

        Assert.Equal("", (await backingUp).Error);

        var target = Target(to);
        var restore = await Cli.RunAsync("restore", Backup, "--data", target["Portal:DataDirectory"]!);
        Assert.Contains(
            "'test' after the backup are missing",
            restore.Output + restore.Error,
            StringComparison.Ordinal
        );
        await using var restored = await TestApplication.StartAsync(settings: target);
        await using var db = restored.OpenDb();
        var ballots = await db.Ballots.CountAsync();
        Assert.Equal((ballots, ballots), (await db.Participations.CountAsync(), await db.Trackers.CountAsync()));
        Assert.True(ballots > 1);
        Assert.Equal(CastStatus.Cast, await restored.CastAsync(voter, city, city.Split(0, 100), code, revision: 1));
        Assert.NotEqual(election.Id, (await restored.AddElectionAsync("next")).Id);
        election = await restored.PassDeadlineAsync(election);
        Assert.Equal((ElectionState.Closed, HoldReason.Restore), (election.State, election.HeldBecause));
    }

    [Fact]
    public async Task Restore_overwrites_nothing_by_accident()
    {
        var target = Target(Database.Sqlite);
        var data = target["Portal:DataDirectory"]!;
        await using (var app = await TestApplication.StartAsync(settings: target))
        {
            await app.AddElectionAsync();
            Assert.Equal(0, (await Cli.RunAsync("backup", Backup, "--data", data)).ExitCode);
            await app.AddElectionAsync("later");
            await AssertRefusedAsync("already exists", "backup", Backup, "--data", data);
            await AssertRefusedAsync("Stop it first", "restore", Backup, "--data", data, "--replace");
        }

        await AssertRefusedAsync("already holds data", "restore", Backup, "--data", data);
        Assert.Equal(0, (await Cli.RunAsync("restore", Backup, "--data", data, "--replace")).ExitCode);

        await using var now = Schema.OpenFile(Path.Combine(data, "pbportal.db"));
        await using var kept = Schema.OpenFile(
            Assert.Single(Directory.GetFiles(Path.Combine(data, "backups"), "*.db"))
        );
        Assert.Equal((1, 2), (await now.Elections.CountAsync(), await kept.Elections.CountAsync()));
    }

    [Fact]
    public async Task What_is_not_a_sound_backup_is_refused_with_its_cause()
    {
        await using var app = await TestApplication.StartAsync();
        await Cli.RunAsync("backup", Backup, "--data", app.DataDirectory);
        var data = _folder.File("target");
        await File.WriteAllTextAsync(
            _folder.File("notes.txt"),
            string.Concat(Enumerable.Repeat("Not a database. ", 100))
        );
        await File.WriteAllBytesAsync(_folder.File("cut.db"), (await File.ReadAllBytesAsync(Backup))[..20_000]);
        await File.WriteAllBytesAsync(_folder.File("empty.db"), []);

        await AssertRefusedAsync("There is no file", "restore", _folder.File("missing.db"), "--data", data);
        await AssertRefusedAsync("not a PbPortal backup", "restore", _folder.File("notes.txt"), "--data", data);
        await AssertRefusedAsync("not a PbPortal backup", "restore", _folder.File("empty.db"), "--data", data);
        await AssertRefusedAsync("is damaged", "restore", _folder.File("cut.db"), "--data", data);
        await AssertRefusedAsync("There is no database", "backup", _folder.File("nothing.db"), "--data", data);
        Assert.Empty(Directory.GetFiles(data, "pbportal.db*"));
    }

    [Fact]
    public async Task Copying_to_PostgreSQL_keeps_every_row_and_holds_no_count()
    {
        var target = Target(Database.Postgres);
        var data = target["Portal:DataDirectory"]!;
        List<string> before;
        var onSqlite = new Dictionary<string, string?> { ["Portal:DataDirectory"] = data };
        await using (var app = await TestApplication.StartAsync(settings: onSqlite))
        {
            var past = await app.AddElectionAsync("past");
            await app.CastManyAsync(past.Budgets[0], 30, 50, 50);
            await app.PassDeadlineAsync(past);
            await app.CastManyAsync((await app.AddElectionAsync()).Budgets[1], 3, 100);
            await app.AddStaffAsync(past);
            before = await ContentAsync(app);
        }

        Assert.Equal("", (await Cli.RunAsync("copy-to-postgres", "--data", data)).Error);

        await using (var moved = await TestApplication.StartAsync(settings: target))
        {
            Assert.Equal(before, await ContentAsync(moved));
        }

        Assert.False(File.Exists(Path.Combine(data, "pbportal.db")));
        var kept = Directory.GetFiles(Path.Combine(data, "backups")).Single();
        await AssertRefusedAsync("is never overwritten", "restore", kept, "--data", data, "--replace");
    }

    /// <summary>Every value of every row, as EF reads it.</summary>
    private static async Task<List<string>> ContentAsync(TestApplication app)
    {
        await using var db = app.OpenDb();
        var set = typeof(DbContext).GetMethod(nameof(DbContext.Set), [])!;
        var lines = new List<string>();
        foreach (var type in db.Model.GetEntityTypes())
        {
            var rows = (IEnumerable<object>)set.MakeGenericMethod(type.ClrType).Invoke(db, null)!;
            foreach (var row in rows.ToList())
            {
                var values = db.Entry(row).Properties.Select(property => property.CurrentValue);
                lines.Add(row.GetType().Name + JsonSerializer.Serialize(values));
            }
        }

        return [.. lines.Order(StringComparer.Ordinal)];
    }

    private static async Task AssertRefusedAsync(string cause, params string[] args)
    {
        var run = await Cli.RunAsync(args);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal(1, run.ExitCode);
    }

    private static string WriteSettings(string data, string? postgres)
    {
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(data).FullName, "appsettings.json"),
            JsonSerializer.Serialize(new { Portal = new { Postgres = postgres } })
        );
        return data;
    }

    private Dictionary<string, string?> Target(Database database)
    {
        var postgres = database == Database.Postgres ? TestRun.Postgres.NewDatabase() : null;
        return new()
        {
            ["Portal:DataDirectory"] = WriteSettings(_folder.File("target"), postgres),
            ["Portal:Postgres"] = postgres,
        };
    }
}
