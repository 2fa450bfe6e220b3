using PbPortal.Counting;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Setup;

namespace PbPortal.Web.Tests.Voting;

/// <summary>With scripts off. The city-wide projects cost 600, 400, 300 and 200.</summary>
public sealed class TicksBallotTests(SharedPortal shared) : IClassFixture<SharedPortal>
{
    private TestPortal Portal => shared.Portal;

    [Fact]
    public async Task She_ticks_reviews_and_casts_with_no_split_and_can_replace_her_ballot()
    {
        var election = await shared.AddElectionAsync(election =>
        {
            election.Rule = Rule.Wm;
            election.BallotKind = BallotKind.Ticks;
        });
        var city = election.Budgets[0];
        using var tab = await SignedInAsync(election);

        Assert.Equal(["Choose", "Review"], tab.Texts(".steps li"));
        Assert.DoesNotContain("coin", tab.Text, StringComparison.OrdinalIgnoreCase);
        tab.Tick("Park", "Cycle lane", "Trees");
        await tab.PressAsync("Next: review");
        Assert.Equal(["Cycle lane ✓", "Park ✓", "Trees ✓"], tab.Ballot.Split(", ").Order());
        await tab.OpenAsync($"/e/{election.Slug}/vote/{city.Id}/split");
        Assert.Equal("Review and cast", tab.Heading);
        await tab.PressAsync("Cast my ballot");
        Assert.Equal(["Park 1, Cycle lane 1, Trees 1"], Portal.StoredBallots(city));
        Assert.DoesNotContain("not cast yet", tab.Text, StringComparison.OrdinalIgnoreCase);

        await tab.PressAsync("Change my ballot: City-wide");
        tab.Tick("Park", "Library");
        await tab.PressAsync("Next: review");
        await tab.PressAsync("Replace my ballot");
        Assert.Equal(["Park 1, Library 1"], Portal.StoredBallots(city));
    }

    [Fact]
    public async Task No_page_tells_her_of_cents_when_a_project_is_withdrawn_or_the_count_is_explained()
    {
        var election = await shared.AddElectionAsync(election =>
        {
            election.Rule = Rule.Wm;
            election.BallotKind = BallotKind.Ticks;
        });
        using var tab = await SignedInAsync(election);
        tab.Tick("Park", "Trees");
        await tab.PressAsync("Next: review");
        await tab.PressAsync("Cast my ballot");

        var park = election.Budgets[0].Projects[0].Id;
        Assert.Empty((await Portal.Get<Amendments>().WithdrawAsync(Actor.System, election.Id, park, "Sold.")).Problems);

        await tab.OpenAsync($"/e/{election.Slug}/vote/receipt");
        Assert.Contains("your other ticks stand", tab.Texts("[data-withdrawn]").Single(), StringComparison.Ordinal);
        await tab.OpenAsync($"/e/{election.Slug}/how-it-works");
        Assert.DoesNotMatch(@"\b(coin|cent)s?\b", tab.Text);
        Assert.Contains("What they ticked", tab.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(BallotKind.Ticks, "Next: review", "Review and cast")]
    [InlineData(BallotKind.Coin, "Next: split", "Split your coin")]
    public async Task She_sees_what_her_choices_cost_and_cannot_go_on_above_the_cap(
        BallotKind kind,
        string next,
        string nextHeading
    )
    {
        var election = await shared.AddElectionAsync(election =>
        {
            election.Budgets[0].BallotKind = kind;
            election.Budgets[0].MaxCost = 1000_00;
        });
        using var tab = await SignedInAsync(election);

        tab.Tick("Park", "Trees");
        await tab.PressAsync("Update the total");
        Assert.Equal(["Cost: €800 of €1,000"], tab.Texts("[data-cost-total]"));

        tab.Tick("Park", "Cycle lane", "Trees");
        await tab.PressAsync(next);
        Assert.Equal("Your choices cost €100 too much. Remove one.", tab.Alerts);

        tab.Tick("Park", "Library");
        await tab.PressAsync(next);
        Assert.Equal(nextHeading, tab.Heading);
    }

    [Fact]
    public async Task Each_budget_takes_only_ballots_of_its_own_kind_and_within_its_own_limits()
    {
        var election = await shared.AddElectionAsync(election =>
        {
            election.MaxProjects = 1;
            election.Budgets[0].BallotKind = BallotKind.Ticks;
            election.Budgets[0].MinProjects = 2;
            election.Budgets[0].MaxProjects = 3;
            election.Budgets[0].MaxCost = 1000_00;
        });
        var city = election.Budgets[0];
        var north = election.Budgets[1];
        var voter = await Portal.AddVoterAsync(election, "North");
        Task<CastStatus> CastAsync(Budget budget, params int[] cents) =>
            Portal.CastAsync(voter, budget, budget.Split(cents));

        Assert.Equal(CastStatus.WrongTotal, await CastAsync(city, 50, 50));
        Assert.Equal(CastStatus.WrongTotal, await CastAsync(city, 2, 1));
        Assert.Equal(CastStatus.TooFewProjects, await CastAsync(city, 1));
        Assert.Equal(CastStatus.TooManyProjects, await CastAsync(city, 1, 1, 1, 1));
        Assert.Equal(CastStatus.OverCost, await CastAsync(city, 1, 0, 1, 1));
        Assert.Equal(CastStatus.WrongTotal, await CastAsync(north, 1));
        Assert.Equal(CastStatus.TooManyProjects, await CastAsync(north, 50, 50));
        Assert.Empty(Portal.StoredBallots(city));
        Assert.Equal(CastStatus.Cast, await CastAsync(city, 0, 1, 1, 1));
        Assert.Equal(CastStatus.Cast, await CastAsync(north, 100));
    }

    private async Task<Tab> SignedInAsync(Election election)
    {
        var tab = new Tab(Portal);
        await tab.SignInAsync(election, await Portal.IssueCodeAsync(election));
        return tab;
    }
}
