using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Web.SignIn;
using PbPortal.Web.Voting;

namespace PbPortal.Web.Tests.Voting;

public sealed class CastingPageTests(SharedPortal shared) : OnReviewPage(shared)
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_lost_answer_the_same_form_or_a_reload_gives_the_same_receipt(bool sendsAgain)
    {
        var code = Tab.Field("code").Value;
        await Tab.PressAsync("Cast my ballot", lost: true);

        await (sendsAgain ? Tab.PressAsync("Cast my ballot") : Tab.OpenAsync(Tab.Address));

        Assert.Equal([code], Tab.Texts("[data-receipt-code]"));
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));
        Assert.DoesNotContain(Tab.Cookies.GetAllCookies(), cookie =>
            cookie.Name.StartsWith(VoterDevice.DraftPrefix, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task There_is_no_receipt_until_the_database_has_the_ballot()
    {
        var code = Tab.Field("code").Value;

        await Tab.OpenAsync($"/e/{Election.Slug}/vote/receipt");

        Assert.Equal("Choose your projects", Tab.Heading);
        Assert.DoesNotContain(code, Tab.Html, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Addresses_are_the_same_whatever_she_chooses_and_the_log_holds_no_code()
    {
        using var other = new Tab(Portal);
        await other.SignInAsync(Election, await Portal.IssueCodeAsync(Election));
        await other.FillInAsync(Election, City, ("Cycle lane", 75), ("Trees", 25));

        await Tab.PressAsync("Cast my ballot");
        await other.PressAsync("Cast my ballot");

        Assert.Equal(Tab.Visited, other.Visited);
        await using var db = Portal.OpenDb();
        var trackers = await db.Set<Tracker>()
            .Where(tracker => tracker.BudgetId == City.Id)
            .Select(tracker => tracker.Value)
            .ToListAsync();
        Assert.Contains(Tab.Texts("[data-tracker]").Single().Replace("-", "", StringComparison.Ordinal), trackers);
        Assert.DoesNotContain(Tab.Texts("[data-receipt-code]").Single(), Portal.Log.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task She_replaces_her_ballot_starting_from_what_is_stored()
    {
        await Tab.PressAsync("Cast my ballot");
        var receipt = Tab.Texts("[data-receipt-code]");

        await Tab.PressAsync("Change my ballot: City-wide");
        await Tab.PressAsync("Next: split");
        await Tab.PressAsync("Remove from my ballot: Library");
        await Tab.OpenAsync($"/e/{Election.Slug}/vote/receipt");
        Assert.Contains("Your changes for “City-wide” are not cast yet", Tab.Text, StringComparison.Ordinal);
        Assert.Equal("Park 50, Library 30, Trees 20", Tab.Ballot);
        await Tab.PressAsync("Review and cast");
        await Tab.PressAsync("Replace my ballot");

        Assert.Equal(receipt, Tab.Texts("[data-receipt-code]"));
        Assert.Equal(["Park 71, Trees 29"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task On_another_device_her_earlier_ballot_stands_until_she_types_its_code()
    {
        using var laptop = new Tab(Portal);
        await laptop.SignInAsync(Election, VotingCode);
        await laptop.FillInAsync(Election, City, ("Cycle lane", 75), ("Trees", 25));
        await Tab.PressAsync("Cast my ballot");

        await laptop.PressAsync("Cast my ballot");
        Assert.Contains("your earlier ballot stands", laptop.Alerts, StringComparison.Ordinal);
        await laptop.PressAsync("Enter my receipt code");
        laptop.Field("code").Value = Tab.Texts("[data-tracker]").Single();
        await laptop.PressAsync("Open my ballot");
        Assert.StartsWith("That is not the code of your ballot.", laptop.Alerts, StringComparison.Ordinal);
        Assert.DoesNotContain("Park", laptop.Text, StringComparison.Ordinal);
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));

        laptop.Field("code").Value = Tab.Texts("[data-receipt-code]").Single().ToLowerInvariant().Replace('-', ' ');
        await laptop.PressAsync("Open my ballot");
        await laptop.PressAsync("Replace my ballot");
        Assert.Equal(["Cycle lane 75, Trees 25"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task A_stale_tab_does_not_undo_a_newer_ballot_unless_she_then_says_so()
    {
        using var newer = new Tab(Portal, Tab.Cookies);
        await newer.FillInAsync(Election, City, ("Cycle lane", 75), ("Trees", 25));
        await newer.PressAsync("Cast my ballot");

        await Tab.PressAsync("Cast my ballot");
        Assert.Contains("you have cast another", Tab.Alerts, StringComparison.Ordinal);
        Assert.Equal(["Cycle lane 75, Trees 25"], Portal.StoredBallots(City));

        await Tab.PressAsync("Replace my ballot");
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task With_a_code_from_each_of_two_devices_she_is_told_so_and_one_device_opens_both_ballots()
    {
        var north = Election.Budgets[1];
        var code = await Portal.IssueCodeAsync(Election, "North");
        using var phone = new Tab(Portal);
        using var laptop = new Tab(Portal);
        await phone.SignInAsync(Election, code);
        await phone.FillInAsync(Election, City, ("Park", 60), ("Trees", 40));
        await phone.PressAsync("Cast my ballot");
        Assert.DoesNotContain("more than one receipt code", phone.Text, StringComparison.Ordinal);

        await laptop.SignInAsync(Election, code);
        await laptop.FillInAsync(Election, north, (north.Projects[0].Name.Main, 50), (north.Projects[1].Name.Main, 50));
        await laptop.PressAsync("Cast my ballot");
        Assert.Contains("more than one receipt code", laptop.Texts(".receipt").Single(), StringComparison.Ordinal);
        string[] codes = [.. phone.Texts("[data-receipt-code]"), .. laptop.Texts("[data-receipt-code]")];
        string[] trackers = [.. phone.Texts("[data-tracker]"), .. laptop.Texts("[data-tracker]")];

        await laptop.PressAsync("Enter my receipt code");
        laptop.Field("code").Value = codes[0];
        await laptop.PressAsync("Open my ballot");
        await laptop.FillInAsync(Election, north, (north.Projects[0].Name.Main, 70), (north.Projects[1].Name.Main, 30));
        await laptop.PressAsync("Replace my ballot");
        await laptop.FillInAsync(Election, City, ("Park", 25), ("Trees", 75));
        await laptop.PressAsync("Replace my ballot");

        Assert.Equal(codes, laptop.Texts("[data-receipt-code]"));
        Assert.Equal(trackers, laptop.Texts("[data-tracker]"));
        Assert.Equal(
            ["Receipt code (City-wide)", "Receipt code (North)", "Tracker (City-wide)", "Tracker (North)"],
            laptop.Texts(".receipt h2")
        );
        Assert.Equal(["Park 25, Trees 75"], Portal.StoredBallots(City));
        Assert.Equal(
            [$"{north.Projects[0].Name.Main} 70, {north.Projects[1].Name.Main} 30"],
            Portal.StoredBallots(north)
        );
    }

    [Fact]
    public async Task Going_back_to_the_sign_in_page_does_not_say_that_a_cast_ballot_is_not_cast()
    {
        using var back = new Tab(Portal, Tab.Cookies);
        await back.OpenAsync($"/e/{Election.Slug}/sign-in");
        Assert.Contains("not cast yet", back.Text, StringComparison.Ordinal);

        await Tab.PressAsync("Cast my ballot");
        await back.OpenAsync(back.Address);

        Assert.DoesNotContain("not cast yet", back.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{0}_60.{0}_40", "different projects", "Park 100")]
    [InlineData("{0}_60.999999_40", "different projects", "Park 100")]
    [InlineData("{0}_60.{1}_-40", "100 cents", "Park 98, Library 2")]
    [InlineData("{0}_60.{1}_99999999999", "100 cents", "Park 100")]
    [InlineData("{0}_60.{1}_20", "100 cents", "Park 75, Library 25")]
    [InlineData("{0}_90.{1}_10", "limit of 80 cents", "Park 90, Library 10")]
    [InlineData("{0}_100", "at least 2", "Park 100")]
    [InlineData("{0}_40.{1}_30.{2}_20.{3}_10", "up to 3", "Park 40, Library 30, Cycle lane 20, Trees 10")]
    [InlineData("", "at least one project", "")]
    public async Task A_faulty_ballot_is_refused_with_its_reason_and_what_can_be_kept_of_it(
        string shares,
        string reason,
        string kept
    )
    {
        Tab.Field("draft").Value = string.Format(
            null,
            shares,
            [.. City.Projects.Select(project => (object)project.Id)]
        );

        await Tab.PressAsync("Cast my ballot");

        Assert.Equal((422, kept), (Tab.Status, Tab.Ballot));
        Assert.Contains(reason, Tab.Alerts, StringComparison.Ordinal);
        Assert.Empty(Portal.StoredBallots(City));
    }

    [Fact]
    public void Every_refusal_has_words() =>
        Assert.All(Enum.GetValues<CastStatus>().Except([CastStatus.Cast]), status =>
            Assert.EndsWith(".", BallotWording.Refusal(status, Election, new(2, 3, 80)), StringComparison.Ordinal)
        );

    [Fact]
    public async Task A_stale_token_keeps_her_ballot_and_the_next_press_casts_it()
    {
        Tab.Forget("pb-form");

        await Tab.PressAsync("Cast my ballot");
        Assert.StartsWith("The page was out of date", Tab.Alerts, StringComparison.Ordinal);
        Assert.Empty(Portal.StoredBallots(City));

        await Tab.PressAsync("Cast my ballot");
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task A_project_withdrawn_meanwhile_is_named_and_she_sees_the_new_split_before_it_is_cast()
    {
        await Portal
            .Get<Amendments>()
            .WithdrawAsync(Actor.System, Election.Id, City.Projects[0].Id, "The land was sold.");

        await Tab.PressAsync("Cast my ballot");
        Assert.Contains("has withdrawn “Park”", Tab.Alerts, StringComparison.Ordinal);
        Assert.Equal("Library 60, Trees 40", Tab.Ballot);
        Assert.Empty(Portal.StoredBallots(City));

        await Tab.PressAsync("Cast my ballot");
        Assert.Equal(["Library 60, Trees 40"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task A_voter_ticked_off_on_paper_meanwhile_is_told_so()
    {
        await using var db = Portal.OpenDb();
        var voter = await db.Set<Voter>().SingleAsync(voter => voter.ElectionId == Election.Id);
        await Portal.AddRowsAsync(
            new Participation
            {
                BudgetId = City.Id,
                VoterId = voter.Id,
                Channel = Channels.Paper,
            }
        );

        await Tab.PressAsync("Cast my ballot");
        Assert.StartsWith("You were given a paper ballot", Tab.Alerts, StringComparison.Ordinal);

        await Tab.PressAsync("Go to your ballot");
        Assert.Equal("You have voted on paper", Tab.Heading);
    }
}
