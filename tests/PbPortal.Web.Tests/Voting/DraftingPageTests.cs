using PbPortal.Elections.Setup;

namespace PbPortal.Web.Tests.Voting;

public sealed class DraftingPageTests(SharedPortal shared) : IClassFixture<SharedPortal>, IDisposable
{
    private readonly Tab _tab = new(shared.Portal);

    private TestPortal Portal => shared.Portal;

    public void Dispose() => _tab.Dispose();

    [Fact]
    public async Task Each_voter_has_her_own_order_and_keeps_it_through_sign_in_and_a_withdrawal()
    {
        var election = await shared.AddElectionAsync(e =>
            e.Budgets[0] = Seed.Budget(0, "All", null, 99, [.. Enumerable.Range(0, 30).Select(i => ($"P{i}", 1L))])
        );
        using var other = new Tab(Portal);
        await other.OpenAsync($"/e/{election.Slug}/vote");
        await _tab.OpenAsync($"/e/{election.Slug}/vote");
        var order = _tab.Texts(".projects h2");

        await Portal
            .Get<Amendments>()
            .WithdrawAsync(Actor.System, election.Id, election.Budgets[0].Projects[7].Id, "It is built.");
        await _tab.SignInAsync(election, await Portal.IssueCodeAsync(election));

        Assert.NotEqual(order, other.Texts(".projects h2"));
        Assert.Equal(order.Except(["P7"]), _tab.Texts(".projects h2"));
    }

    [Theory]
    [InlineData("sort=cheap", "Trees, Cycle lane, Żłobek, Park")]
    [InlineData("sort=name", "Cycle lane, Park, Trees, Żłobek")]
    [InlineData("q=ZLOBEK", "Żłobek")]
    [InlineData("q=c%C5%93ur+l'ile", "Park")]
    [InlineData("category=0&sort=dear", "Park, Trees")]
    [InlineData("category=x&sort=dear&q=%EF%BF%BE", "Park, Żłobek, Cycle lane, Trees")]
    [InlineData("q=nothing", "")]
    public async Task The_server_searches_without_accents_or_case_filters_and_sorts(string query, string shown)
    {
        var election = await shared.AddElectionAsync(e =>
        {
            var projects = e.Budgets[0].Projects;
            projects[0].Description = "Au coeur de **l’Île**";
            projects[1].Name = "Żłobek";
            projects[0].Category = "Green";
            projects[1].Category = "Care";
            projects[3].Category = "green";
        });

        await _tab.OpenAsync($"/e/{election.Slug}/projects?{query}");

        Assert.Equal(shown, string.Join(", ", _tab.Texts(".projects > li:not([hidden]) h2")));
    }

    [Theory]
    [InlineData(Channels.AccessCode, null, "Voters’ whole coins needed: about 6")]
    [InlineData(Channels.AccessCode, 4321, "Voters’ whole coins needed: about 2,600")]
    [InlineData(Channels.AnyEmail, null, null)]
    public async Task A_card_gives_the_coins_needed_where_there_is_an_estimate(
        Channels channels,
        int? expected,
        string? said
    )
    {
        var election = await shared.AddElectionAsync(e =>
        {
            e.Channels = channels;
            e.Budgets[0].ExpectedVoters = expected;
        });
        await Portal.AddRowsAsync([
            .. Enumerable.Range(0, 12).Select(i => new Voter { ElectionId = election.Id, IsRemoved = i >= 10 }),
        ]);

        await _tab.OpenAsync($"/e/{election.Slug}/vote");

        Assert.Equal(said, _tab.Texts($"#p{election.Budgets[0].Projects[0].Id} .cost small").SingleOrDefault());
    }

    [Fact]
    public async Task Limits_are_explained_and_a_wrong_number_of_ticks_is_kept_and_sent_back()
    {
        var election = await shared.AddElectionAsync(e => (e.MaxProjects, e.MaxCents) = (3, 60));
        await _tab.OpenAsync($"/e/{election.Slug}/vote");
        Assert.Contains("Choose 2 to 3 projects.", _tab.Text, StringComparison.Ordinal);

        _tab.Tick("Park", "Library", "Cycle lane", "Trees");
        await _tab.PressAsync("Next: split");
        Assert.Equal(("Too many: remove 1 to go on.", 4), (_tab.Alerts, _tab.Texts("[name=p][checked]").Length));

        await _tab.FillInAsync(election, election.Budgets[0], ("Park", 60), ("Trees", 20));
        Assert.Equal("Park 75, Trees 25", _tab.Ballot);
        Assert.Contains("limit of 60 cents", _tab.Alerts, StringComparison.Ordinal);
        await _tab.PressAsync("Correct my ballot");
        Assert.Contains("One project may get at most 60 cents.", _tab.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-5")]
    [InlineData("12.5")]
    [InlineData("1000")]
    [InlineData("")]
    public async Task A_mistyped_share_is_marked_and_the_others_are_kept(string typed)
    {
        var election = await shared.AddElectionAsync();
        await _tab.OpenAsync($"/e/{election.Slug}/vote");
        _tab.Tick("Park", "Trees");
        await _tab.PressAsync("Next: split");
        _tab.Cents("Park").SetAttribute("type", "text");
        _tab.Cents("Park").Value = typed;
        _tab.Cents("Trees").Value = "70";

        await _tab.PressAsync("Next: review");

        Assert.StartsWith("Give each project a whole number from 1 to 100.", _tab.Alerts, StringComparison.Ordinal);
        Assert.Equal(
            (typed, "true"),
            (_tab.Cents("Park").GetAttribute("value"), _tab.Cents("Park").GetAttribute("aria-invalid"))
        );
        Assert.Equal("70", _tab.Cents("Trees").Value);
    }

    [Fact]
    public async Task A_browser_that_refuses_cookies_is_told_so_and_keeps_its_ticks()
    {
        var election = await shared.AddElectionAsync();
        await _tab.OpenAsync($"/e/{election.Slug}/vote");
        _tab.Tick("Park");
        _tab.Forget("pb-order");

        await _tab.PressAsync("Next: split");

        Assert.Contains("needs cookies", _tab.Alerts, StringComparison.Ordinal);
        Assert.Single(_tab.Texts("[name=p][checked]"));
    }

    [Fact]
    public async Task A_draft_begun_without_signing_in_can_be_cleared_from_the_device()
    {
        var election = await shared.AddElectionAsync();
        await _tab.FillInAsync(election, election.Budgets[0], ("Park", 100));

        await _tab.PressAsync("Clear this device");
        Assert.Contains("They will be lost.", _tab.Text, StringComparison.Ordinal);
        await _tab.PressAsync("Finish");

        Assert.Empty(_tab.Cookies.GetAllCookies());
    }

    [Fact]
    public async Task A_ballot_begun_for_another_district_leads_her_to_her_own()
    {
        var election = await shared.AddElectionAsync(e => e.Budgets.RemoveAt(0));
        await _tab.OpenAsync($"/e/{election.Slug}/vote");
        Assert.Equal("Where do you vote?", _tab.Heading);
        await _tab.FillInAsync(election, election.Budgets[1], ("South garden", 100));

        await _tab.SignInAsync(election, await Portal.IssueCodeAsync(election, "North"), _tab.Address);
        Assert.Equal("This budget is for another district", _tab.Heading);

        await _tab.PressAsync("Go to your ballot");
        Assert.Equal(["North benches", "North playground"], _tab.Texts(".projects h2").Order());
    }

    [Fact]
    public async Task A_shared_project_page_has_a_preview_and_its_buttons_lead_to_one_address()
    {
        var photo = Guid.NewGuid();
        var election = await shared.AddElectionAsync(e =>
            (
                e.Budgets[0].Projects[0].Description,
                e.Budgets[0].Projects[0].PhotoId,
                e.Budgets[0].Projects[0].PhotoAlt
            ) = ("A *lawn*.", photo, "Grass")
        );
        var page = $"/e/{election.Slug}/projects/{election.Budgets[0].Projects[0].Id}";

        await _tab.OpenAsync(page);
        Assert.Equal(
            ["Park", "€600 · A lawn.", $"{Portal.Url}/pictures/{photo}"],
            _tab.Document.QuerySelectorAll("[property='og:title'], [property='og:description'], [property='og:image']")
                .Select(tag => tag.GetAttribute("content"))
        );
        await _tab.PressAsync("All projects");
        var afterLooking = _tab.Address;
        await _tab.OpenAsync(page);
        await _tab.PressAsync("Add to my ballot: Park");

        Assert.Equal(afterLooking, _tab.Address);
        Assert.Single(_tab.Texts("[name=p][checked]"));
        Assert.Single(_tab.Texts("img[loading=lazy][alt=Grass]"));
    }

    [Fact]
    public async Task The_election_page_gives_the_last_day_in_its_zone_and_each_change_with_its_reason()
    {
        var election = await shared.AddElectionAsync(e =>
            e.ClosesAt = new DateTimeOffset(2099, 6, 30, 22, 0, 0, TimeSpan.Zero)
        );
        await Portal
            .Get<Amendments>()
            .WithdrawAsync(Actor.System, election.Id, election.Budgets[0].Projects[0].Id, "The <b>land</b> was sold.");

        await _tab.OpenAsync($"/e/{election.Slug}?lang=pl");

        Assert.Equal(["wtorek, 30 czerwca 2099 23:59"], _tab.Texts(".date dd"));
        Assert.Equal(
            ["Wycofano projekt „Park”.", "Powód: The <b>land</b> was sold."],
            _tab.Texts(".changes li > :not(.muted)")
        );
    }

    [Fact]
    public async Task Before_it_opens_the_projects_can_be_read_and_the_ballot_says_when()
    {
        var election = await shared.AddElectionAsync(e => e.OpensAt = e.OpensAt.AddDays(1));

        await _tab.OpenAsync($"/e/{election.Slug}/vote");
        Assert.Equal("Voting has not opened yet", _tab.Heading);

        await _tab.PressAsync("Browse the projects");
        Assert.Equal(4, _tab.Texts(".projects h2 a").Length);
    }

    [Fact]
    public async Task Only_its_staff_can_preview_a_draft_and_the_preview_cannot_cast()
    {
        var election = await shared.AddElectionAsync(e => e.State = ElectionState.Draft);
        var preview = $"/e/{election.Slug}/preview";
        foreach (var path in (string[])["", "/vote", "/projects", $"/projects/{election.Budgets[0].Projects[0].Id}"])
        {
            await _tab.OpenAsync($"/e/{election.Slug}{path}");
            Assert.Equal(404, _tab.Status);
        }

        await _tab.OpenAsync(preview);
        Assert.StartsWith(
            "/account/sign-in",
            new Uri(new Uri(Portal.Url), _tab.Address).PathAndQuery,
            StringComparison.Ordinal
        );
        using var clerk = await Portal.NewClientAsync(await Portal.AddStaffAsync(election, Role.Clerk));
        Assert.Equal(403, (int)(await clerk.GetAsync(preview)).StatusCode);

        var cookie = await Portal.StaffCookieAsync(await Portal.AddStaffAsync(election));
        _tab.Cookies.Add(new Uri(Portal.Url), new System.Net.Cookie(Account.StaffCookie.Name, cookie, "/"));
        await _tab.OpenAsync(preview);
        _tab.Tick("Park");
        await _tab.PressAsync("Next: split");
        await _tab.PressAsync("Next: review");

        Assert.Equal("Park 100", _tab.Ballot);
        Assert.Equal(["Cast my ballot"], _tab.Texts("button[disabled]"));
        using var organiser = Portal.NewClient(cookies: _tab.Cookies);
        Assert.Equal(405, (int)(await organiser.PostAsync(_tab.Address, new FormUrlEncodedContent([]))).StatusCode);
    }
}
