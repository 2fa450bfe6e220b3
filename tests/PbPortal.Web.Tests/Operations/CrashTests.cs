using System.Net;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Tests.Operations;

/// <summary>
/// Short, seeded runs of the crash drills, and other ends that a server meets. Each throws when a promise is broken.
/// </summary>
public sealed class CrashTests
{
    private const int Seed = 7;

    [Fact]
    public async Task Kills_while_casting_lose_and_double_no_ballot() =>
        Assert.Contains(
            "180 ballots, each stored once",
            await CrashDrill.WhileCastingAsync(kills: 3, votersPerKill: 60, Seed, postgres: null),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_kill_during_the_count_is_followed_by_one_publication() =>
        Assert.Contains(
            "1 of them before publication",
            await CrashDrill.WhileCountingAsync(kills: 1, ballots: 5000, Seed, () => null),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_kill_during_a_migration_is_finished_by_the_next_start() =>
        Assert.Contains(
            "each next start finished them",
            await CrashDrill.WhileMigratingAsync(kills: 1, Seed),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task A_graceful_stop_answers_every_ballot_that_it_stores_and_logs_no_secret()
    {
        Prerequisite.Need(!OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        await using var town = await DrillTown.CreateAsync(Seed);
        var citizens = await town.AddCitizensAsync(80);
        using var portal = await PortalProcess.StartAsync(
            new Dictionary<string, string?>(town.Settings)
            {
                ["Logging:LogLevel:Default"] = "Debug",
                ["Logging:Console:FormatterName"] = "json",
            },
            PostgresServer.FreePort()
        );
        await Drill.CrowdAsync(citizens, 8, citizen => citizen.ReachReviewAsync(() => portal.Url));

        var casting = Drill.CrowdAsync(citizens, 8, citizen => citizen.TryCastAsync(portal.Url));
        await Drill.UntilAsync(
            () => Task.FromResult(citizens.Exists(citizen => citizen.WasAcknowledged)),
            "the first ballot"
        );
        Assert.Equal(0, await portal.StopAsync());
        await casting;

        Assert.Equal(citizens.Count(citizen => citizen.WasAcknowledged), await town.AuditAsync(citizens));
        var log = portal.Output;
        Assert.Contains("\"Path\":\"/e/drill/vote/1/review\"", log, StringComparison.Ordinal);
        Assert.All(citizens.SelectMany(citizen => citizen.Secrets), secret =>
            Assert.DoesNotContain(secret, log, StringComparison.OrdinalIgnoreCase)
        );
    }

    [Fact]
    public async Task Two_instances_on_PostgreSQL_give_a_racing_voter_one_vote_survive_a_kill_and_count_once()
    {
        Prerequisite.Need(PostgresServer.Binaries is not null, "PostgreSQL's initdb is not installed.");
        await using var town = await DrillTown.CreateAsync(Seed, PostgresServer.Shared.NewDatabase());
        var (racers, crowd) = (await town.AddCitizensAsync(10), await town.AddCitizensAsync(60));
        var twins = racers.ConvertAll(racer => racer.OnAnotherDevice(town.Budget.Split(1, 2, 97)));
        using var first = await PortalProcess.StartAsync(town.Settings, PostgresServer.FreePort());
        using var second = await PortalProcess.StartAsync(town.Settings, PostgresServer.FreePort());
        await Drill.CrowdAsync([.. racers, .. twins, .. crowd], 8, citizen =>
        {
            var requests = 0;
            return citizen.ReachReviewAsync(() => requests++ % 2 == 0 ? first.Url : second.Url);
        });

        await Task.WhenAll(
            racers.Zip(twins, (racer, twin) => Task.WhenAll(racer.CastAsync(first.Url), twin.CastAsync(second.Url)))
        );
        Assert.All(racers.Zip(twins), pair => Assert.NotEqual(pair.First.WasAcknowledged, pair.Second.WasAcknowledged));

        var answers = 0;
        await Drill.CrowdAsync(crowd, 16, async citizen =>
        {
            await citizen.TryCastAsync(first.Url);
            if (Interlocked.Increment(ref answers) == 10)
            {
                first.Kill();
            }
        });
        Assert.Contains(crowd, citizen => !citizen.WasAcknowledged);
        await Drill.CrowdAsync(crowd, 16, async citizen =>
        {
            Assert.Equal(HttpStatusCode.Found, (await citizen.CastAsync(second.Url)).Status);
            await citizen.SeeReceiptAsync(second.Url);
        });
        Assert.Equal(70, await town.AuditAsync([.. racers, .. twins, .. crowd]));

        using var third = await PortalProcess.StartAsync(town.Settings, PostgresServer.FreePort());
        await town.MoveDeadlineAsync(DateTimeOffset.UtcNow);
        await Drill.UntilAsync(
            async () => await town.ElectionAsync() is { State: ElectionState.Published, IsSealed: true },
            "publication"
        );
        await CrashDrill.RequireSoundResultAsync(town, second.Url, 70);
        await CrashDrill.RequireSoundResultAsync(town, third.Url, 70);
    }
}
