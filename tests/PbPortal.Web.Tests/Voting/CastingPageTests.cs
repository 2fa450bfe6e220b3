using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Web.SignIn;
using PbPortal.Web.Voting;

namespace PbPortal.Web.Tests.Voting;

public sealed class CastingPageTests(SharedPortal shared) : IClassFixture<SharedPortal>, IAsyncLifetime
{
    private Election _election = null!;
    private Tab _tab = null!;
    private string _code = "";

    private TestPortal Portal => shared.Portal;

    private Budget City => _election.Budgets[0];

    /// <summary>Each test starts on the review page of a voter who has signed in.</summary>
    public async ValueTask InitializeAsync()
    {
        _election = await shared.AddElectionAsync(e => (e.MaxCents, e.MaxProjects) = (80, 3));
        _code = await Portal.IssueCodeAsync(_election);
        _tab = new Tab(Portal);
        await _tab.SignInAsync(_election, _code);
        await _tab.FillInAsync(_election, City, ("Park", 50), ("Library", 30), ("Trees", 20));
    }

    public ValueTask DisposeAsync()
    {
        _tab.Dispose();
        return ValueTask.CompletedTask;
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_lost_answer_the_same_form_or_a_reload_gives_the_same_receipt(bool sendsAgain)
    {
        var code = _tab.Field("code").Value;
        await _tab.PressAsync("Cast my ballot", lost: true);

        await (sendsAgain ? _tab.PressAsync("Cast my ballot") : _tab.OpenAsync(_tab.Address));

        Assert.Equal([code], _tab.Texts("[data-receipt-code]"));
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));
        Assert.DoesNotContain(_tab.Cookies.GetAllCookies(), cookie =>
            cookie.Name.StartsWith(VoterDevice.DraftPrefix, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task There_is_no_receipt_until_the_database_has_the_ballot()
    {
        var code = _tab.Field("code").Value;

        await _tab.OpenAsync($"/e/{_election.Slug}/vote/receipt");

        Assert.Equal("Choose your projects", _tab.Heading);
        Assert.DoesNotContain(code, _tab.Html, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Addresses_are_the_same_whatever_she_chooses_and_the_log_holds_no_code()
    {
        using var other = new Tab(Portal);
        await other.SignInAsync(_election, await Portal.IssueCodeAsync(_election));
        await other.FillInAsync(_election, City, ("Cycle lane", 75), ("Trees", 25));

        await _tab.PressAsync("Cast my ballot");
        await other.PressAsync("Cast my ballot");

        Assert.Equal(_tab.Visited, other.Visited);
        await using var db = Portal.OpenDb();
        var trackers = await db.Set<Tracker>()
            .Where(tracker => tracker.BudgetId == City.Id)
            .Select(tracker => tracker.Value)
            .ToListAsync();
        Assert.Contains(_tab.Texts("[data-tracker]").Single().Replace("-", "", StringComparison.Ordinal), trackers);
        Assert.DoesNotContain(_tab.Texts("[data-receipt-code]").Single(), Portal.Log.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task She_replaces_her_ballot_starting_from_what_is_stored()
    {
        await _tab.PressAsync("Cast my ballot");
        var receipt = _tab.Texts("[data-receipt-code]");

        await _tab.PressAsync("Change my ballot: City-wide");
        await _tab.PressAsync("Next: split");
        await _tab.PressAsync("Remove from my ballot: Library");
        await _tab.OpenAsync($"/e/{_election.Slug}/vote/receipt");
        Assert.Contains("Your changes for “City-wide” are not cast yet", _tab.Text, StringComparison.Ordinal);
        Assert.Equal("Park 50, Library 30, Trees 20", _tab.Ballot);
        await _tab.PressAsync("Review and cast");
        await _tab.PressAsync("Replace my ballot");

        Assert.Equal(receipt, _tab.Texts("[data-receipt-code]"));
        Assert.Equal(["Park 71, Trees 29"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task On_another_device_her_earlier_ballot_stands_until_she_types_its_code()
    {
        using var laptop = new Tab(Portal);
        await laptop.SignInAsync(_election, _code);
        await laptop.FillInAsync(_election, City, ("Cycle lane", 75), ("Trees", 25));
        await _tab.PressAsync("Cast my ballot");

        await laptop.PressAsync("Cast my ballot");
        Assert.Contains("your earlier ballot stands", laptop.Alerts, StringComparison.Ordinal);
        await laptop.PressAsync("Enter my receipt code");
        laptop.Field("code").Value = _tab.Texts("[data-tracker]").Single();
        await laptop.PressAsync("Open my ballot");
        Assert.StartsWith("That is not the code of your ballot.", laptop.Alerts, StringComparison.Ordinal);
        Assert.DoesNotContain("Park", laptop.Text, StringComparison.Ordinal);
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));

        laptop.Field("code").Value = _tab.Texts("[data-receipt-code]").Single().ToLowerInvariant().Replace('-', ' ');
        await laptop.PressAsync("Open my ballot");
        await laptop.PressAsync("Replace my ballot");
        Assert.Equal(["Cycle lane 75, Trees 25"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task A_stale_tab_does_not_undo_a_newer_ballot_unless_she_then_says_so()
    {
        using var newer = new Tab(Portal, _tab.Cookies);
        await newer.FillInAsync(_election, City, ("Cycle lane", 75), ("Trees", 25));
        await newer.PressAsync("Cast my ballot");

        await _tab.PressAsync("Cast my ballot");
        Assert.Contains("you have cast another", _tab.Alerts, StringComparison.Ordinal);
        Assert.Equal(["Cycle lane 75, Trees 25"], Portal.StoredBallots(City));

        await _tab.PressAsync("Replace my ballot");
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task With_a_code_from_each_of_two_devices_she_is_told_so_and_one_device_opens_both_ballots()
    {
        var north = _election.Budgets[1];
        var code = await Portal.IssueCodeAsync(_election, "North");
        using var phone = new Tab(Portal);
        using var laptop = new Tab(Portal);
        await phone.SignInAsync(_election, code);
        await phone.FillInAsync(_election, City, ("Park", 60), ("Trees", 40));
        await phone.PressAsync("Cast my ballot");
        Assert.DoesNotContain("more than one receipt code", phone.Text, StringComparison.Ordinal);

        await laptop.SignInAsync(_election, code);
        await laptop.FillInAsync(
            _election,
            north,
            (north.Projects[0].Name.Main, 50),
            (north.Projects[1].Name.Main, 50)
        );
        await laptop.PressAsync("Cast my ballot");
        Assert.Contains("more than one receipt code", laptop.Texts(".receipt").Single(), StringComparison.Ordinal);
        string[] codes = [.. phone.Texts("[data-receipt-code]"), .. laptop.Texts("[data-receipt-code]")];
        string[] trackers = [.. phone.Texts("[data-tracker]"), .. laptop.Texts("[data-tracker]")];

        await laptop.PressAsync("Enter my receipt code");
        laptop.Field("code").Value = codes[0];
        await laptop.PressAsync("Open my ballot");
        await laptop.FillInAsync(
            _election,
            north,
            (north.Projects[0].Name.Main, 70),
            (north.Projects[1].Name.Main, 30)
        );
        await laptop.PressAsync("Replace my ballot");
        await laptop.FillInAsync(_election, City, ("Park", 25), ("Trees", 75));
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
        using var back = new Tab(Portal, _tab.Cookies);
        await back.OpenAsync($"/e/{_election.Slug}/sign-in");
        Assert.Contains("not cast yet", back.Text, StringComparison.Ordinal);

        await _tab.PressAsync("Cast my ballot");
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
        _tab.Field("draft").Value = string.Format(
            null,
            shares,
            [.. City.Projects.Select(project => (object)project.Id)]
        );

        await _tab.PressAsync("Cast my ballot");

        Assert.Equal((422, kept), (_tab.Status, _tab.Ballot));
        Assert.Contains(reason, _tab.Alerts, StringComparison.Ordinal);
        Assert.Empty(Portal.StoredBallots(City));
    }

    [Fact]
    public void Every_refusal_has_words() =>
        Assert.All(Enum.GetValues<CastStatus>().Except([CastStatus.Cast]), status =>
            Assert.EndsWith(".", BallotWording.Refusal(status, _election, new(2, 3, 80)), StringComparison.Ordinal)
        );

    [Fact]
    public async Task A_stale_token_keeps_her_ballot_and_the_next_press_casts_it()
    {
        _tab.Forget("pb-form");

        await _tab.PressAsync("Cast my ballot");
        Assert.StartsWith("The page was out of date", _tab.Alerts, StringComparison.Ordinal);
        Assert.Empty(Portal.StoredBallots(City));

        await _tab.PressAsync("Cast my ballot");
        Assert.Equal(["Park 50, Library 30, Trees 20"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task A_project_withdrawn_meanwhile_is_named_and_she_sees_the_new_split_before_it_is_cast()
    {
        await Portal
            .Get<Amendments>()
            .WithdrawAsync(Actor.System, _election.Id, City.Projects[0].Id, "The land was sold.");

        await _tab.PressAsync("Cast my ballot");
        Assert.Contains("has withdrawn “Park”", _tab.Alerts, StringComparison.Ordinal);
        Assert.Equal("Library 60, Trees 40", _tab.Ballot);
        Assert.Empty(Portal.StoredBallots(City));

        await _tab.PressAsync("Cast my ballot");
        Assert.Equal(["Library 60, Trees 40"], Portal.StoredBallots(City));
    }

    [Fact]
    public async Task A_voter_ticked_off_on_paper_meanwhile_is_told_so()
    {
        await using var db = Portal.OpenDb();
        var voter = await db.Set<Voter>().SingleAsync(voter => voter.ElectionId == _election.Id);
        await Portal.AddRowsAsync(
            new Participation
            {
                BudgetId = City.Id,
                VoterId = voter.Id,
                Channel = Channels.Paper,
            }
        );

        await _tab.PressAsync("Cast my ballot");
        Assert.StartsWith("You were given a paper ballot", _tab.Alerts, StringComparison.Ordinal);

        await _tab.PressAsync("Go to your ballot");
        Assert.Equal("You have voted on paper", _tab.Heading);
    }

    [Fact]
    public async Task Her_draft_comes_back_with_a_reissued_code()
    {
        await using var db = Portal.OpenDb();
        var voter = await db.Set<Voter>().SingleAsync(voter => voter.ElectionId == _election.Id);
        var reissued = await Portal.Get<AccessCodes>().ReissueAsync(Actor.System, _election.Id, voter.Id);

        await _tab.PressAsync("Cast my ballot");
        Assert.Equal("Sign in again to go on", _tab.Heading);

        await _tab.SignInAsync(_election, reissued.Value![0].Code, _tab.Address);
        Assert.Equal("Park 50, Library 30, Trees 20", _tab.Ballot);
    }

    [Fact]
    public async Task The_next_voter_on_a_device_gets_neither_the_draft_nor_the_code_nor_the_form_of_the_last()
    {
        var herCode = _tab.Field("code").Value;
        using var next = new Tab(Portal, _tab.Cookies);
        next.Forget("pb-voter");
        await next.OpenAsync(_tab.Address);
        Assert.DoesNotContain("Park", next.Html, StringComparison.Ordinal);

        await next.SignInAsync(_election, await Portal.IssueCodeAsync(_election));
        await _tab.PressAsync("Cast my ballot");
        Assert.Empty(Portal.StoredBallots(City));
        Assert.Equal("Choose your projects", _tab.Heading);
        Assert.Empty(_tab.Texts("[name=p][checked]"));

        await next.FillInAsync(_election, City, ("Cycle lane", 75), ("Trees", 25));
        Assert.NotEqual(herCode, next.Field("code").Value);
    }

    [Theory]
    [InlineData("", "Next: split")]
    [InlineData("/split", "Next: review")]
    [InlineData("/review", "Cast my ballot")]
    public async Task After_she_has_finished_sending_one_of_her_forms_again_shows_nothing_of_it(
        string step,
        string button
    )
    {
        using var history = new Tab(Portal, _tab.Cookies);
        await history.OpenAsync($"/e/{_election.Slug}/vote/{City.Id}{step}");
        await _tab.PressAsync("Cast my ballot");
        await _tab.PressAsync("Finish");
        _tab.Forget("pb-form");

        await history.PressAsync(button);

        Assert.Empty(history.Texts("[name=p][checked], .shares, tbody, [name=code]"));
    }

    [Fact]
    public async Task Another_site_can_neither_change_her_draft_nor_clear_her_device()
    {
        var review = _tab.Address;
        await _tab.PressAsync("Change my projects");
        _tab.Tick("Cycle lane", "Trees");
        await _tab.PressAsync("Next: split", fetchSite: "cross-site");
        await _tab.PressAsync("Sign out and clear this device");
        await _tab.PressAsync("Finish", fetchSite: "same-site");

        await _tab.OpenAsync(review);

        Assert.Equal("Park 50, Library 30, Trees 20", _tab.Ballot);
    }
}
