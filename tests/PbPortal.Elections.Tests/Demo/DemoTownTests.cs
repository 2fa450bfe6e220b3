using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;
using PbPortal.Elections.Demo;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Elections.Tests.Demo;

public sealed partial class DemoTownTests(DemoTownTests.Town town) : IClassFixture<DemoTownTests.Town>
{
    private TestApplication App => town.App;

    [Fact]
    public async Task The_open_election_has_a_city_wide_budget_two_districts_and_thirty_projects()
    {
        var open = await FindAsync(DemoTown.OpenSlug);

        Assert.Equal(Phase.Voting, open.PhaseAt(App.Clock.GetUtcNow()));
        Assert.Equal([null, "Northfield", "Riverside"], open.Budgets.Select(budget => budget.District));
        Assert.Equal(30, open.Budgets.Sum(budget => budget.Projects.Count));
        Assert.All(Checklist.OfBallot(open), check => Assert.Equal(CheckLevel.Good, check.Level));
    }

    [Fact]
    public async Task In_the_past_election_MTC_funds_twice_as_many_projects_as_most_votes_and_leaves_fewer_voters_with_nothing()
    {
        var past = await FindAsync(DemoTown.PastSlug);
        var contest = PbReader
            .Read((await App.Get<PublishedResults>().PublicBallotsAsync(past.Id, new BudgetNumber(1)))!)
            .File!.ToContest();

        var (mtc, mostVotes) = (Counter.Count(contest, new(Rule.Mtc)), Counter.Count(contest, new(Rule.Wm)));

        Assert.Equal(mtc.Funded, (await App.Get<PublishedResults>().OfAsync(past))!.Budgets[0].Result.Funded);
        Assert.True(
            mtc.Funded.Count >= 2 * mostVotes.Funded.Count,
            $"MTC: {string.Join(' ', mtc.FundedIds())}; most votes: {string.Join(' ', mostVotes.FundedIds())}"
        );
        Assert.True(Counter.Measure(contest, mtc).Anger < Counter.Measure(contest, mostVotes).Anger);
    }

    [Fact]
    public async Task The_past_election_has_a_tracker_for_each_of_some_thousand_ballots_cast_over_three_weeks()
    {
        var past = await FindAsync(DemoTown.PastSlug);
        var turnout = await App.Get<TurnoutBoard>().ReadAsync(Actor.System, past.Id);
        await using var db = App.OpenDb();

        Assert.InRange(turnout.Budgets.Values.Sum(), 3000, 4000);
        Assert.Equal(turnout.Budgets.Values.Sum(), await db.Trackers.CountAsync());
        Assert.Equal(21, turnout.Days.Count);
        Assert.All(turnout.Days, day => Assert.True(day.Voters > 0));
    }

    [Fact]
    public async Task Starting_again_after_the_deadline_gives_an_open_election_and_a_new_password_and_codes_that_work()
    {
        var (past, before) = (await FindAsync(DemoTown.PastSlug), await town.StartAsync());
        await App.PassDeadlineAsync(await FindAsync(DemoTown.OpenSlug));

        var after = await town.StartAsync();

        var open = await FindAsync(DemoTown.OpenSlug);
        Assert.Equal(Phase.Voting, open.PhaseAt(App.Clock.GetUtcNow()));
        Assert.Equal(past.Id, (await FindAsync(DemoTown.PastSlug)).Id);
        Assert.Null(
            await App.Get<SignInGate>().CheckPasswordAsync(DemoTown.Organiser, Password().Match(before).Groups[1].Value)
        );
        Assert.NotNull(
            await App.Get<SignInGate>().CheckPasswordAsync(DemoTown.Organiser, Password().Match(after).Groups[1].Value)
        );
        await using var db = App.OpenDb();
        Assert.Equal(
            Code().Matches(after).Select(code => Convert.ToHexString(AccessCode.Hash(code.Value)!)).Order(),
            (await db.Voters.Where(voter => voter.ElectionId == open.Id).ToListAsync())
                .Select(voter => Convert.ToHexString(voter.CodeHash!))
                .Order()
        );
        Assert.Equal(6, Code().Count(after));
    }

    [GeneratedRegex(@"Password: +(\S+)")]
    private static partial Regex Password();

    [GeneratedRegex(@"(?<=^  )[0-9A-Z-]{19}(?=  )", RegexOptions.Multiline)]
    private static partial Regex Code();

    private async Task<Election> FindAsync(string slug) => (await App.Get<ElectionCatalog>().FindPublicAsync(slug))!;

    public sealed class Town : IAsyncLifetime
    {
        internal TestApplication App { get; private set; } = null!;

        public async ValueTask InitializeAsync()
        {
            App = await TestApplication.StartAsync(
                settings: new Dictionary<string, string?> { ["Portal:Demo"] = "true" }
            );
            await StartAsync();
        }

        public ValueTask DisposeAsync() => App.DisposeAsync();

        internal async Task<string> StartAsync()
        {
            await using var output = new StringWriter();
            await DemoTown.SeedAsync(App.Services, output);
            return output.ToString();
        }
    }
}
