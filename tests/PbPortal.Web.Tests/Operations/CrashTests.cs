using System.Net;

namespace PbPortal.Web.Tests.Operations;

/// <summary>
/// Short, seeded runs of the crash drills, and other ends that a server meets. Each throws when a promise is broken.
/// </summary>
public sealed class CrashTests
{
    private const int Seed = 7;

    [Fact]
    [Slow]
    public async Task Kills_while_casting_lose_and_double_no_ballot()
    {
        var report = await CrashDrill.WhileCastingAsync(kills: 3, votersPerKill: 60, Seed, postgres: null);

        Assert.Contains("180 ballots, each stored once", report, StringComparison.Ordinal);
    }

    [Fact]
    [Slow]
    public async Task A_kill_during_the_count_is_followed_by_one_publication()
    {
        const string InTime = "1 of them before publication";

        // On a busy machine the count can outrun the kill. That run must be sound too, but it does not show enough.
        var report = "";
        for (var run = 0; run < 5 && !report.Contains(InTime, StringComparison.Ordinal); run++)
        {
            report = await CrashDrill.WhileCountingAsync(kills: 1, ballots: 5000, Seed, () => null);
        }

        Assert.Contains(InTime, report, StringComparison.Ordinal);
    }

    [Fact]
    [Slow]
    public async Task A_kill_during_a_migration_is_finished_by_the_next_start()
    {
        var report = await CrashDrill.WhileMigratingAsync(kills: 1, Seed);

        Assert.Contains("each next start finished them", report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_graceful_stop_answers_every_ballot_that_it_stores_and_logs_no_secret()
    {
        Prerequisite.Need(!OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        await using var town = await DrillTown.CreateAsync(Seed);
        var voters = await town.AddVotersAsync(80);
        town.Settings["Logging:LogLevel:Default"] = "Debug";
        town.Settings["Logging:Console:FormatterName"] = "json";
        using var portal = await PortalProcess.StartAsync(town.Settings);
        await Drill.InParallelAsync(voters, 8, voter => voter.ReachReviewAsync(() => portal.Url));

        var casting = Drill.InParallelAsync(voters, 8, voter => voter.TryCastAsync(portal.Url));
        await Eventually.TrueAsync(
            () => voters.Exists(voter => voter.WasAcknowledged),
            "the first ballot",
            pauseMilliseconds: 5
        );
        Assert.Equal(0, await portal.StopAsync());
        await casting;

        Assert.Equal(voters.Count(voter => voter.WasAcknowledged), await town.AuditAsync(voters));
        var log = portal.Output;
        Assert.Contains("\"Path\":\"/e/drill/vote/1/review\"", log, StringComparison.Ordinal);
        Assert.All(voters.SelectMany(voter => voter.Secrets), secret =>
            Assert.DoesNotContain(secret, log, StringComparison.OrdinalIgnoreCase)
        );
    }

    [Fact]
    [Slow]
    public async Task Two_instances_on_PostgreSQL_give_a_racing_voter_one_vote_survive_a_kill_and_count_once()
    {
        await using var town = await DrillTown.CreateAsync(Seed, TestRun.Postgres.NewDatabase());
        var racers = await town.AddVotersAsync(10);
        var crowd = await town.AddVotersAsync(60);
        var twins = racers.ConvertAll(racer => racer.OnAnotherDevice(town.Budget.Split(1, 2, 97)));
        using var first = await PortalProcess.StartAsync(town.Settings);
        using var second = await PortalProcess.StartAsync(town.Settings);
        await Drill.InParallelAsync([.. racers, .. twins, .. crowd], 8, voter =>
        {
            var requests = 0;
            return voter.ReachReviewAsync(() => requests++ % 2 == 0 ? first.Url : second.Url);
        });

        await Task.WhenAll(
            racers.Zip(twins, (racer, twin) => Task.WhenAll(racer.CastAsync(first.Url), twin.CastAsync(second.Url)))
        );
        Assert.All(racers.Zip(twins), pair => Assert.NotEqual(pair.First.WasAcknowledged, pair.Second.WasAcknowledged));

        await CrashDrill.CastAndKillAsync(first, crowd, atOnce: 16, answersBeforeKill: 10);
        Assert.Contains(crowd, voter => !voter.WasAcknowledged);
        await Drill.InParallelAsync(crowd, 16, async voter =>
        {
            Assert.Equal(HttpStatusCode.Found, (await voter.CastAsync(second.Url)).Status);
            await voter.SeeReceiptAsync(second.Url);
        });
        Assert.Equal(70, await town.AuditAsync([.. racers, .. twins, .. crowd]));

        using var third = await PortalProcess.StartAsync(town.Settings);
        await town.MoveDeadlineAsync(DateTimeOffset.UtcNow);
        await town.WaitUntilSealedAsync();
        await CrashDrill.RequireSoundResultAsync(town, second.Url, 70);
        await CrashDrill.RequireSoundResultAsync(town, third.Url, 70);
    }
}
