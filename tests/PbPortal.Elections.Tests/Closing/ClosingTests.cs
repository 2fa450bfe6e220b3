using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Closing;

namespace PbPortal.Elections.Tests.Closing;

public sealed class ClosingTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Many_closers_at_the_deadline_close_and_publish_once(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();
        await app.CastManyAsync(election.Budgets[0], 25, 60, 40);
        await app.Get<Closer>().RunDueAsync();
        Assert.Equal(ElectionState.Open, (await app.ReloadAsync(election)).State);

        await app.MoveToDeadlineAsync(election);
        await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Task.Run(app.Get<Closer>().RunDueAsync)));
        await app.Get<Closer>().RunDueAsync();

        Assert.Equal(ElectionState.Published, (await app.ReloadAsync(election)).State);
        await using var db = app.OpenDb();
        Assert.Equal(1, await db.AuditLog.CountAsync(entry => entry.After!.Contains("State: Closed")));
        Assert.Equal(1, await db.AuditLog.CountAsync(entry => entry.After!.Contains("State: Published")));
    }

    [Theory]
    [InlineData(20, 39, ElectionState.Published, HoldReason.None)]
    [InlineData(20, 41, ElectionState.Closed, HoldReason.Outage)]
    [InlineData(600, 1, ElectionState.Closed, HoldReason.Outage)]
    [InlineData(1, 600, ElectionState.Closed, HoldReason.Outage)]
    public async Task Only_an_outage_of_over_an_hour_across_the_deadline_holds_the_count(
        int before,
        int after,
        ElectionState state,
        HoldReason reason
    )
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        app.Clock.SetUtcNow(election.ClosesAt.AddMinutes(-before));
        await app.Get<Closer>().RunDueAsync();

        app.Clock.SetUtcNow(election.ClosesAt.AddMinutes(after));
        await app.Get<Closer>().RunDueAsync();
        await app.Get<Closer>().RunDueAsync();

        election = await app.ReloadAsync(election);
        Assert.Equal((state, reason), (election.State, election.HeldBecause));
    }

    [Fact]
    public async Task A_held_election_can_be_reopened_with_a_public_reason_and_then_closes_by_itself()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(adjust: e => e.HeldBecause = HoldReason.Restore);
        var (closer, city) = (app.Get<Closer>(), election.Budgets[0]);
        Assert.Equal(ElectionState.Closed, (await app.PassDeadlineAsync(election)).State);
        var tomorrow = app.Clock.GetUtcNow().AddDays(1);

        Assert.False((await closer.ReopenAsync(Actor.System, election.Id, tomorrow, " ")).Succeeded);
        Assert.False((await closer.ReopenAsync(Actor.System, election.Id, tomorrow.AddDays(-2), "Too late")).Succeeded);
        Assert.True((await closer.ReopenAsync(Actor.System, election.Id, tomorrow, "Ballots were lost")).Succeeded);

        Assert.Equal(CastStatus.Cast, await app.CastAsync(await app.AddVoterAsync(election), city, city.Split(100)));
        election = await app.PassDeadlineAsync(election);
        Assert.Equal(ElectionState.Published, election.State);
        Assert.Equal("Ballots were lost", Assert.Single(election.Changes).Reason);
        Assert.False((await closer.ReopenAsync(Actor.System, election.Id, tomorrow.AddDays(1), "Again")).Succeeded);
    }

    [Fact]
    public async Task An_election_that_waits_for_its_organiser_is_published_when_she_says()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(adjust: e => e.HoldPublication = true);
        Assert.False((await app.Get<Closer>().ReleaseAsync(Actor.System, election.Id)).Succeeded);
        Assert.Equal(ElectionState.Closed, (await app.PassDeadlineAsync(election)).State);

        Assert.True((await app.Get<Closer>().ReleaseAsync(await app.AddStaffAsync(election), election.Id)).Succeeded);

        Assert.Equal(ElectionState.Published, (await app.ReloadAsync(election)).State);
    }
}
