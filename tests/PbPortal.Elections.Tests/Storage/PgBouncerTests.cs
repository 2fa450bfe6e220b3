using Microsoft.EntityFrameworkCore;
using Npgsql;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

public sealed class PgBouncerTests
{
    [Theory]
    [Slow]
    [InlineData("session", "")]
    [InlineData("transaction", ";No Reset On Close=true")]
    public async Task Two_instances_start_import_vote_close_seal_and_back_up_through_it(string mode, string more)
    {
        using var folder = new TempFolder();
        var direct = new NpgsqlConnectionStringBuilder(TestRun.Postgres.NewDatabase());
        var port = LoopbackPort.Reserve();
        using var bouncer = await StartBouncerAsync(folder, direct, port, mode);
        var settings = new Dictionary<string, string?>
        {
            ["Portal:Postgres"] = $"Host=127.0.0.1;Port={port};Database=portal;Username=postgres{more}",
        };

        var both = await Task.WhenAll(
            Task.Run(() => TestApplication.StartAsync(settings: settings)),
            Task.Run(() => TestApplication.StartAsync(settings: settings))
        );
        await using var app = both[0];
        await using var other = both[1];
        var election = await app.AddElectionAsync(Channels.AccessCode | Channels.EmailRoll);
        await app.AddRollAsync(election, "1,ann@x.org");
        await app.AddRollAsync(election, "1,anna@x.org");
        await Task.WhenAll(app.CastUsualBallotsAsync(election), other.CastManyAsync(election.Budgets[2], 30, 100));
        await app.PassDeadlineAsync(election);
        await app.Get<Sealer>().SealDueAsync();

        await using var db = app.OpenDb();
        await BackupFile.WriteAsync(db, folder.File("backup.db"));
        await using var backup = Schema.OpenFile(folder.File("backup.db"));
        Assert.Equal(58, await backup.Ballots.CountAsync());
        Assert.True(await backup.Elections.SingleAsync() is { State: ElectionState.Published, IsSealed: true });
        Assert.Equal(1, await backup.DataProtectionKeys.CountAsync());
    }

    [Fact]
    public async Task A_transaction_waits_for_the_disk_though_the_server_s_default_is_not_to()
    {
        var careless = await TestRun.Templates.CopyPostgresAsync() + ";Options=-c synchronous_commit=off";
        await using var app = await TestApplication.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:Postgres"] = careless }
        );
        await using var db = app.OpenDb();
        Assert.Equal("off", await Statement.ScalarAsync(db, "SHOW synchronous_commit"));

        // As the ballot intake begins one, and as everything else does.
        using var casting = db.Database.BeginTransaction();
        await using var change = await app.Get<LockedChanges>().BeginAsync(ChangeLock.None, Actor.System);

        Assert.Equal("on", await Statement.ScalarAsync(db, "SHOW synchronous_commit"));
        Assert.Equal("on", await Statement.ScalarAsync(change.Db, "SHOW synchronous_commit"));
    }

    private static async Task<ChildProcess> StartBouncerAsync(
        TempFolder folder,
        NpgsqlConnectionStringBuilder server,
        int port,
        string mode
    )
    {
        // PgBouncer refuses to stay root.
        var settings = $"""
            [databases]
            portal = host=127.0.0.1 port={server.Port} dbname={server.Database} user=postgres
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = {mode}
            server_round_robin = 1
            {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
            """;
        await File.WriteAllTextAsync(folder.File("pgbouncer.ini"), settings);
        return await ChildProcess.ServeAsync(port, [ChildProcess.Need("pgbouncer"), folder.File("pgbouncer.ini")]);
    }
}
