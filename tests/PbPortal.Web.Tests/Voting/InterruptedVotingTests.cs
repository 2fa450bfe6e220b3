using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;

namespace PbPortal.Web.Tests.Voting;

/// <summary>These move the clock or break the database, so each has a portal of its own.</summary>
public sealed class InterruptedVotingTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task When_the_database_fails_she_gets_the_same_form_again_and_no_receipt(Database database)
    {
        await using var portal = await TestPortal.StartAsync(database);
        var election = await portal.AddElectionAsync();
        using var tab = new Tab(portal);
        await tab.SignInAsync(election, await portal.IssueCodeAsync(election));
        await tab.FillInAsync(election, election.Budgets[0], ("Park", 60), ("Trees", 40));
        var code = tab.Field("code").Value;
        await using var db = portal.OpenDb();
        await db.Database.ExecuteSqlRawAsync("""ALTER TABLE "Ballot" RENAME TO "Away" """);

        await tab.PressAsync("Cast my ballot");
        Assert.Equal((503, "Park 60, Trees 40", code), (tab.Status, tab.Ballot, tab.Field("code").Value));
        Assert.StartsWith("The portal could not confirm", tab.Alerts, StringComparison.Ordinal);

        await db.Database.ExecuteSqlRawAsync("""ALTER TABLE "Away" RENAME TO "Ballot" """);
        await tab.PressAsync("Cast my ballot");
        Assert.Equal([code], tab.Texts("[data-receipt-code]"));
        Assert.Equal(["Park 60, Trees 40"], portal.StoredBallots(election.Budgets[0]));

        await tab.OpenAsync("/e/test");
        Assert.Contains("Voters so far1", tab.Texts(".facts > div"));
    }

    [Fact]
    public async Task When_the_queue_is_full_she_is_asked_to_press_again_and_then_votes_once()
    {
        await using var portal = await TestPortal.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:BallotsPerCommit"] = "1" }
        );
        var election = await portal.AddElectionAsync();
        var city = election.Budgets[0];
        using var tab = new Tab(portal);
        await tab.SignInAsync(election, await portal.IssueCodeAsync(election));
        await tab.FillInAsync(election, city, ("Park", 60), ("Trees", 40));
        var code = tab.Field("code").Value;
        var stranger = VoterPass.For(new Voter { Id = Guid.NewGuid() }, Channels.AccessCode);
        var filler = new CastRequest(
            election.Id,
            city.Id,
            stranger,
            ReceiptCode.New(),
            0,
            [new Share(city.Projects[0].Id, 100)]
        );
        var waiting = new List<Task<CastStatus>>();

        // The writer takes one ballot and waits for the lock, while the others fill the queue behind it.
        await using (var db = portal.OpenDb())
        {
            await using var held = await db.Database.BeginTransactionAsync();
            while (waiting.Count <= BallotIntake.Capacity)
            {
                if (portal.Get<BallotIntake>().CastAsync(filler) is { IsCompleted: false } queued)
                {
                    waiting.Add(queued);
                }
            }

            await tab.PressAsync("Cast my ballot");
        }

        Assert.Equal((503, "Park 60, Trees 40", code), (tab.Status, tab.Ballot, tab.Field("code").Value));
        Assert.StartsWith("Very many people are voting", tab.Alerts, StringComparison.Ordinal);
        await Task.WhenAll(waiting);
        Assert.Empty(portal.StoredBallots(city));

        await tab.PressAsync("Cast my ballot");
        Assert.Equal([code], tab.Texts("[data-receipt-code]"));
        Assert.Equal(["Park 60, Trees 40"], portal.StoredBallots(city));
    }

    [Fact]
    public async Task When_voting_closes_meanwhile_she_is_told_so_and_her_earlier_receipt_stays()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync(adjust: e =>
        {
            e.ClosesAt = e.OpensAt.AddHours(2);
            e.HoldPublication = true;
        });
        using var tab = new Tab(portal);
        await tab.SignInAsync(election, await portal.IssueCodeAsync(election));
        await tab.FillInAsync(election, election.Budgets[0], ("Park", 100));
        await tab.PressAsync("Cast my ballot");
        await tab.FillInAsync(election, election.Budgets[0], ("Library", 60), ("Trees", 40));
        await portal.MoveToDeadlineAsync(election);

        await tab.PressAsync("Replace my ballot");
        Assert.StartsWith("Voting closed before this ballot arrived", tab.Alerts, StringComparison.Ordinal);
        Assert.Equal("Library 60, Trees 40", tab.Ballot);
        Assert.Empty(tab.Texts("main form"));

        await tab.OpenAsync("/e/test/vote");
        Assert.Equal("Voting has closed", tab.Heading);
        Assert.Contains("were not cast, so they will not be counted", tab.Text, StringComparison.Ordinal);
        await tab.PressAsync("See your receipt");
        Assert.Equal("Park 100", tab.Ballot);
    }
}
