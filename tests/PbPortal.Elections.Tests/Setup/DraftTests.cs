using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;
using PbPortal.Elections.Access;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Setup;

public sealed class DraftTests(SetupFixture fixture) : IClassFixture<SetupFixture>
{
    private TestApplication App => fixture.App;

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_budget_of_ten_billion_is_set_up_voted_on_and_counted_to_the_cent(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var (_, organiser) = await app.NewAsync();
        var form = SetupSteps.Form();
        form.Opens.Day = "2020-01-01";

        var election = (
            await app.Get<DraftElections>()
                .CreateAsync(organiser, form, new() { Name = "City", Amount = "10,000,000,000" })
        ).Value;
        foreach (var cost in (string[])["6000000000.01", "3999999999.99", "4000000000"])
        {
            await app.Get<ProjectSetup>()
                .SaveAsync(
                    organiser,
                    election.Id,
                    new()
                    {
                        BudgetId = election.Budgets[0].Id,
                        Name = cost,
                        Cost = cost,
                    }
                )
                .SucceedsAsync();
        }

        await app.AddVoterAsync(election, adjust: voter => voter.CodeHash = [1]);
        await app.Get<Opening>().OpenAsync(organiser, election.Id).SucceedsAsync();
        await app.CastManyAsync((await app.ReloadAsync(election)).Budgets[0], 20, 60, 40);
        var result = (await app.Get<PublishedResults>().OfAsync(await app.PassDeadlineAsync(election)))!
            .Budgets[0]
            .Result;

        Assert.Equal([0, 1], result.Funded.Order());
        Assert.Equal(1_000_000_000_000, result.Spent);
    }

    [Fact]
    public async Task Closing_on_30_June_takes_a_ballot_in_the_last_second_of_that_day_and_none_after()
    {
        await using var app = await TestApplication.StartAsync();
        var (election, organiser) = await app.NewAsync();
        var form = ElectionForm.Of(election);
        form.Closes = new() { Day = "2036-06-30" };
        await app.Get<ElectionSetup>().SaveAsync(organiser, election.Id, form).SucceedsAsync();
        var (early, late) = (
            await app.AddVoterAsync(election, adjust: voter => voter.CodeHash = [1]),
            await app.AddVoterAsync(election)
        );
        await app.Get<Opening>().OpenAsync(organiser, election.Id).SucceedsAsync();
        var budget = election.Budgets[0];

        app.Clock.SetUtcNow(new DateTimeOffset(2036, 6, 30, 23, 59, 59, TimeSpan.FromHours(2)).ToUniversalTime());
        Assert.Equal(CastStatus.Cast, await app.CastAsync(early, budget, budget.Split(100)));
        app.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(CastStatus.Closed, await app.CastAsync(late, budget, budget.Split(100)));
    }

    [Fact]
    public async Task A_bad_form_gets_all_its_problems_at_once_and_makes_nothing()
    {
        var (existing, organiser) = await App.NewAsync();
        var form = SetupSteps.Form(title: " ");
        (form.Slug, form.Currency, form.Closes.Day) = (existing.Slug, "euro", "2090-05-01");

        var outcome = await App.Get<DraftElections>()
            .CreateAsync(organiser, form, new() { Name = new string('x', 201), Amount = "0" });

        Assert.Equal(
            ["Title", "Address", "Voting must close after it opens.", "Currency", "Budget name", "Amount"],
            outcome.Problems.Select(problem => problem.Split(':')[0])
        );
        Assert.Single(await App.Get<ElectionDirectory>().ListAsync(organiser));
    }

    [Fact]
    public async Task Two_elections_with_one_title_get_different_addresses()
    {
        var (_, organiser) = await App.NewAsync();
        async Task<string> CreateAsync() =>
            (
                await App.Get<DraftElections>()
                    .CreateAsync(organiser, SetupSteps.Form("Twin town"), new() { Name = "City", Amount = "1" })
            )
                .Value
                .Slug;

        Assert.Equal(("twin-town", "twin-town-2"), (await CreateAsync(), await CreateAsync()));
    }

    [Fact]
    public async Task A_copy_has_the_set_up_but_no_voters_staff_or_withdrawn_projects()
    {
        var (last, organiser) = await App.NewAsync(ElectionState.Open, election =>
        {
            (election.Rule, election.MaxProjects, election.Channels) = (Rule.Ewt, 3, Channels.EmailRoll);
            election.Budgets[0].Projects[0].IsWithdrawn = true;
        });
        var colleague = await App.AddStaffAsync(last);
        await App.AddVoterAsync(last);
        var form = ElectionForm.Of(last);
        form.Slug = null;

        var full = await App.ReloadAsync(
            (await App.Get<DraftElections>().CopyAsync(organiser, last.Id, form, withProjects: true)).Value
        );
        var bare = await App.ReloadAsync(
            (await App.Get<DraftElections>().CopyAsync(organiser, last.Id, form, withProjects: false)).Value
        );

        Assert.Equal(
            (ElectionState.Draft, Rule.Ewt, 3, Channels.EmailRoll),
            (full.State, full.Rule, full.MaxProjects, full.Channels)
        );
        Assert.Equal(["Library", "Cycle lane", "Trees"], full.Budgets[0].Projects.Select(project => project.Name.Main));
        Assert.Equal(
            last.Budgets.Select(b => (b.Amount, b.District, 0)),
            bare.Budgets.Select(b => (b.Amount, b.District, b.Projects.Count))
        );
        Assert.False(await App.Get<AccessControl>().MayAsync(colleague, full.Id, Permission.Enter));
        await using var db = App.OpenDb();
        Assert.False(await db.Voters.AnyAsync(voter => voter.ElectionId == full.Id));
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_rehearsal_is_unlisted_and_its_voters_and_ballots_never_reach_the_real_count(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var (real, organiser) = await app.NewAsync();
        var rehearsal = (await app.Get<Rehearsals>().StartAsync(organiser, real.Id)).Value;
        var tester = (await app.Get<AccessCodes>().IssueAsync(organiser, rehearsal.Id, 1)).Value[0].Voter;
        await app.CastManyAsync(rehearsal.Budgets[0], 25, 100);
        Assert.Equal(
            CastStatus.Cast,
            await app.CastAsync(tester, rehearsal.Budgets[0], rehearsal.Budgets[0].Split(100))
        );
        Assert.Empty(await app.Get<ElectionCatalog>().ListAsync());

        var resident = (await app.Get<AccessCodes>().IssueAsync(organiser, real.Id, 1)).Value[0].Voter;
        await app.Get<Opening>().OpenAsync(organiser, real.Id).SucceedsAsync();

        Assert.Null(await app.Get<ElectionCatalog>().FindPublicAsync(rehearsal.Slug));
        Assert.Equal(CastStatus.SignedOut, await app.CastAsync(tester, real.Budgets[0], real.Budgets[0].Split(100)));
        Assert.Equal(CastStatus.Cast, await app.CastAsync(resident, real.Budgets[0], real.Budgets[0].Split(0, 100)));
        Assert.Equal(
            [1],
            (await app.Get<PublishedResults>().OfAsync(await app.PassDeadlineAsync(real)))!.Budgets[0].Result.Funded
        );
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Deleting_a_draft_takes_its_voters_photos_and_published_rehearsal_and_leaves_the_audit_log(
        Database database
    )
    {
        await using var app = await TestApplication.StartAsync(database);
        var (draft, organiser) = await app.NewAsync();
        var project = ProjectForm.Of(draft.Budgets[0].Projects[0]);
        (project.Photo, project.PhotoAlt) = (new() { Upload = SetupSteps.Png }, "A lawn");
        await app.Get<ProjectSetup>().SaveAsync(organiser, draft.Id, project).SucceedsAsync();
        await app.Get<AccessCodes>().IssueAsync(organiser, draft.Id, 3).SucceedsAsync();
        var rehearsal = (await app.Get<Rehearsals>().StartAsync(organiser, draft.Id)).Value;
        await app.CastManyAsync(rehearsal.Budgets[0], 2, 100);
        Assert.Equal(ElectionState.Published, (await app.PassDeadlineAsync(rehearsal)).State);

        await app.Get<DraftElections>().DeleteAsync(organiser, draft.Id).SucceedsAsync();

        await using var db = app.OpenDb();
        Assert.Equal(
            (0, 0, 0, 0),
            (
                await db.Elections.CountAsync(),
                await db.Voters.CountAsync(),
                await db.Ballots.CountAsync(),
                await db.Set<Picture>().CountAsync()
            )
        );
        Assert.True(
            await db.AuditLog.AnyAsync(entry =>
                entry.Action == "Deleted the draft" && entry.StaffId == organiser.StaffId
            )
        );
    }

    [Fact]
    public async Task An_election_that_has_opened_cannot_be_deleted_or_rehearsed()
    {
        var (open, organiser) = await App.NewAsync(ElectionState.Open);

        await App.Get<DraftElections>().DeleteAsync(organiser, open.Id).IsRefusedAsync("cannot be deleted");
        await App.Get<Rehearsals>().StartAsync(organiser, open.Id).IsRefusedAsync("Only a draft");
    }
}
