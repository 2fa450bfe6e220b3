using System.Net;
using PbPortal.Elections.Casting;

namespace PbPortal.Web.Tests.Operations;

/// <summary>
/// While the database fails, a voter is told so and keeps her ballot on her page. Afterwards the same form works.
/// </summary>
public sealed class OutageTests
{
    [Fact]
    public async Task A_disk_that_refuses_writes_gives_no_false_receipt_and_the_portal_recovers()
    {
        Prerequisite.Need(File.Exists("/usr/bin/prlimit"), "This needs Linux's prlimit.");
        await using var town = await DrillTown.CreateAsync(seed: 1);

        await SurviveAsync(
            town,
            portal => portal.LimitFileSizeAsync(1),
            portal => portal.LimitFileSizeAsync(null),
            "Degraded"
        );
    }

    [Fact]
    public async Task A_locked_database_gives_no_false_receipt_and_the_portal_recovers()
    {
        await using var town = await DrillTown.CreateAsync(seed: 2);
        await using var lockHolder = town.OpenDb();

        await SurviveAsync(
            town,
            _ => lockHolder.Database.BeginTransactionAsync(),
            _ => lockHolder.Database.RollbackTransactionAsync(),
            "Degraded"
        );
    }

    [Fact]
    public async Task An_unreachable_database_gives_no_false_receipt_and_the_portal_recovers()
    {
        TestRun.NeedPostgres();
        using var postgres = new PostgresServer(waitsForDisk: false);
        await using var town = await DrillTown.CreateAsync(seed: 3, postgres.NewDatabase() + ";Pooling=false");
        town.Settings["Portal:Postgres"] += ";Pooling=true";

        await SurviveAsync(town, _ => Task.Run(postgres.Stop), _ => Task.Run(postgres.Start), "Unhealthy");
    }

    [Fact]
    public async Task Past_its_capacity_the_intake_turns_ballots_away_at_once_and_stores_none_of_those()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        var voter = await app.AddVoterAsync(election);
        var city = election.Budgets[0];
        await using var lockHolder = app.OpenDb();
        await lockHolder.Database.BeginTransactionAsync();

        var flood = Enumerable
            .Range(0, 2 * BallotIntake.Capacity)
            .Select(_ => app.CastAsync(voter, city, city.Split(100)))
            .ToList();

        var turnedAway = flood.FindAll(answer => answer.IsCompleted);
        Assert.InRange(turnedAway.Count, BallotIntake.Capacity - 256, BallotIntake.Capacity);
        Assert.All(await Task.WhenAll(turnedAway), status => Assert.Equal(CastStatus.Busy, status));
        await lockHolder.Database.RollbackTransactionAsync();
        Assert.Equal(
            (await Task.WhenAll(flood)).Count(status => status == CastStatus.Cast),
            lockHolder.Ballots.Count()
        );
    }

    private static async Task SurviveAsync(
        DrillTown town,
        Func<PortalProcess, Task> fail,
        Func<PortalProcess, Task> mend,
        string health
    )
    {
        var voters = await town.AddVotersAsync(2);
        var voter = voters[1];
        using var portal = await PortalProcess.StartAsync(town.Settings);
        using var monitor = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(portal.Url),
        };
        await voters[0].VoteAsync(portal.Url);
        await voter.ReachReviewAsync(() => portal.Url);

        await fail(portal);

        // After this pause the cached election is due for a check, which must not fail her page.
        await Task.Delay(TimeSpan.FromSeconds(1.2));
        var (status, page) = await voter.CastAsync(portal.Url);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, status);
        Assert.True(voter.FindsHerBallotOn(page), page);
        Assert.Equal(health, await (await monitor.GetAsync("/healthz")).Content.ReadAsStringAsync());

        await mend(portal);
        Assert.Equal(1, await town.AuditAsync(voters));
        await Eventually.TrueAsync(
            async () => (await voter.CastAsync(portal.Url)).Status == HttpStatusCode.Found,
            "the same form to be accepted"
        );
        await voter.SeeReceiptAsync(portal.Url);
        Assert.Equal(2, await town.AuditAsync(voters));
        Assert.Equal("Healthy", await monitor.GetStringAsync("/healthz"));
        Assert.All(voter.Secrets, secret =>
            Assert.DoesNotContain(secret, portal.Output, StringComparison.OrdinalIgnoreCase)
        );
    }
}
