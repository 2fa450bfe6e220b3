using System.Globalization;
using Bunit;
using Microsoft.AspNetCore.Http;
using PbPortal.Counting;
using PbPortal.Web.Citizens;
using PbPortal.Web.Voting;
using PbPortal.Web.Voting.Browsing;
using PbPortal.Web.Voting.Splitting;

namespace PbPortal.Web.Tests.Voting;

public sealed class ComponentTests : IAsyncDisposable
{
    private const string Hostile = "\"><script>x</script>";

    private readonly BunitContext _context = new();
    private readonly Election _election = new() { Slug = "test", Title = "Test" };
    private readonly Budget _budget = Seed.Budget(
        0,
        "City",
        null,
        1000,
        ("Park", 600),
        (Hostile, 400),
        ("Palace", 2000)
    );

    public ComponentTests()
    {
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo("en");
        _budget.Projects.ToList().ForEach(project => project.Id = new ProjectId(project.Position + 1));
        _election.Budgets.Add(_budget);
    }

    public ValueTask DisposeAsync() => _context.DisposeAsync();

    [Fact]
    public void The_coin_has_a_slice_for_each_share_each_starting_where_the_last_ends()
    {
        var coin = _context.Render<CoinPicture>(parameters =>
            parameters.Add(picture => picture.Draft, BallotDraft.Parse("1_50.2_30.3_5"))
        );

        Assert.Equal(
            ["496 1000 from -0", "296 1000 from -500", "46 1000 from -800"],
            coin.FindAll("g circle")
                .Select(slice =>
                    $"{slice.GetAttribute("stroke-dasharray")} from {slice.GetAttribute("stroke-dashoffset")}"
                )
        );
        Assert.Equal("85", coin.Find("[data-total]").TextContent);
    }

    [Fact]
    public void Every_control_of_a_share_names_its_project_and_stops_at_the_cap()
    {
        var row = _context.Render<ShareRow>(parameters =>
            parameters
                .Add(share => share.Election, _election)
                .Add(share => share.Project, _budget.Projects[1])
                .Add(share => share.Cents, 25)
                .Add(share => share.Cap, 60)
        );

        Assert.Equal(
            6,
            row.FindAll("input, button")
                .Count(control => control.GetAttribute("aria-label")!.EndsWith(Hostile, StringComparison.Ordinal))
        );
        Assert.Equal(
            ["1 25 60", "1 25 60"],
            row.FindAll("input")
                .Select(input =>
                    $"{input.GetAttribute("min")} {input.GetAttribute("value")} {input.GetAttribute("max")}"
                )
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Cards_keep_an_organisers_text_as_text_and_mark_a_project_that_cannot_be_funded(bool forBallot)
    {
        var project = _budget.Projects[1];
        project.Code = Hostile;
        project.Description = Hostile;
        project.Category = Hostile;
        project.Place = Hostile;
        project.PhotoAlt = Hostile;
        project.PhotoId = Guid.Empty;

        var list = _context.Render<CardList>(parameters =>
            parameters
                .Add(cards => cards.Cards, new ProjectCards(_election, _budget, 100, forBallot))
                .Add(cards => cards.Filter, new ProjectFilter(Hostile, null, "", false))
                .Add(cards => cards.Draft, BallotDraft.Parse("2_100"))
        );

        Assert.Empty(list.FindAll("script"));
        Assert.Equal(
            [Hostile, Hostile, Hostile, $"No. {Hostile} · {Hostile}"],
            list.FindAll("li:not([hidden]) :is(h2, p)").Select(part => part.TextContent)
        );
        Assert.Equal(Hostile, list.Find("img").GetAttribute("alt"));
        Assert.Equal(
            forBallot ? ["2"] : [],
            list.FindAll("[name=p][checked]").Select(tick => tick.GetAttribute("value"))
        );
        Assert.EndsWith("it cannot be funded.", list.Find("#p3 small").TextContent, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_rule_is_told_in_two_sentences_and_only_those_that_move_money_warn_of_the_whole_coin()
    {
        foreach (var rule in Enum.GetValues<Rule>())
        {
            _election.Rule = rule;
            var note = _context
                .Render<RuleNote>(parameters => parameters.Add(told => told.Election, _election))
                .Find("p")
                .TextContent;

            Assert.Equal(2, note.Count(letter => letter == '.'));
            Assert.Equal(
                rule is Rule.Mtc or Rule.Mt or Rule.Ewtc or Rule.Ewt or Rule.Mes,
                note.Contains("your whole coin", StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public void A_stored_ballot_lists_its_largest_share_first_and_marks_a_withdrawn_project()
    {
        _budget.Projects[0].IsWithdrawn = true;

        var table = _context.Render<ShareTable>(parameters =>
            parameters
                .Add(sheet => sheet.Election, _election)
                .Add(sheet => sheet.Budget, _budget)
                .Add(sheet => sheet.Ballot, BallotDraft.Parse("1_30.3_70"))
        );

        Assert.Equal(["70", "30"], table.FindAll("tbody td").Select(cell => cell.TextContent));
        Assert.Equal(
            ["€2,000", "Withdrawn since you voted. The count leaves it out."],
            table.FindAll("tbody small").Select(note => note.TextContent)
        );
    }

    [Fact]
    public void The_language_switch_names_each_language_in_itself_and_keeps_the_query()
    {
        var links = _context
            .Render<LanguageSwitch>(parameters =>
                parameters.Add(languages => languages.Query, new QueryString("?next=%2Fa"))
            )
            .FindAll("a");

        Assert.Equal(["English", "Polski", "Français", "Español", "Português"], links.Select(link => link.TextContent));
        Assert.Equal("?next=%2Fa&lang=pl", links[1].GetAttribute("href"));
    }

    [Theory]
    [InlineData(1, 3, "Tick only the projects that you want.")]
    [InlineData(1, 1, "Choose one project.")]
    [InlineData(1, 2, "Choose up to 2 projects.")]
    [InlineData(2, 2, "Choose exactly 2 projects.")]
    [InlineData(2, 3, "Choose at least 2 projects.")]
    public void Only_limits_that_she_could_meet_are_mentioned(int least, int most, string said) =>
        Assert.Equal(said, BallotWording.HowMany(new BallotLimits(least, most, 100), _budget));

    [Theory]
    [InlineData(
        Channels.AccessCode | Channels.CitySignIn | Channels.Paper,
        "To cast your ballot you will need your voting code or your city account."
    )]
    [InlineData(Channels.AnyEmail, "To cast your ballot you will need an email address at school.example.")]
    [InlineData(Channels.Paper, "Ballots are cast in person, at a polling place.")]
    public void She_is_told_what_she_will_need(Channels channels, string said)
    {
        _election.Channels = channels;
        _election.EmailDomains = ["school.example"];

        Assert.Equal(said, BallotWording.WhatSheNeeds(_election));
    }
}
