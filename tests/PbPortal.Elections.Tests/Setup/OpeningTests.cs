using PbPortal.Counting;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Tests.Setup;

public sealed class OpeningTests(SetupFixture fixture) : IClassFixture<SetupFixture>
{
    private const string Frozen = "can no longer change";

    private static readonly Dictionary<string, Action<Election>> Faults = new()
    {
        ["North: this budget has no projects"] = election => election.Budgets[1].Projects.Clear(),
        ["\"Park\" would cost more than the whole budget"] = election => election.Budgets[0].Amount = 50_000,
        ["is in the past"] = election => election.ClosesAt = election.OpensAt.AddMinutes(1),
        ["name at least 3 projects, and this budget has 2"] = election =>
        {
            election.MaxCents = 40;
            election.Budgets.RemoveAt(2);
        },
        ["Nobody is admitted"] = election => election.Channels = Channels.Paper,
        ["Voters cannot sign in by email"] = election => election.Channels = Channels.EmailRoll,
        ["every voter needs a resident id"] = election => election.Channels = Channels.AccessCode | Channels.Paper,
    };

    public static TheoryData<string> Blockers => [.. Faults.Keys];

    private TestApplication App => fixture.App;

    [Theory]
    [MemberData(nameof(Blockers))]
    public async Task What_the_checklist_marks_as_to_do_keeps_the_election_a_draft(string finding)
    {
        var (draft, organiser) = await App.NewAsync(adjust: Faults[finding]);
        await App.AddVoterAsync(draft, adjust: voter =>
            (voter.CodeHash, voter.Email, voter.IsRemoved) = (
                voter.Id.ToByteArray(),
                "a@example.org",
                draft.Channels == Channels.Paper
            )
        );

        var blocker = Assert.Single(await App.Get<Opening>().CheckAsync(organiser, draft.Id), check =>
            check.Level == CheckLevel.Blocks
        );
        await App.Get<Opening>().OpenAsync(organiser, draft.Id).IsRefusedAsync(finding);

        Assert.Contains(finding, blocker.Text, StringComparison.Ordinal);
        Assert.Equal(ElectionState.Draft, (await App.ReloadAsync(draft)).State);
    }

    [Fact]
    public async Task An_election_with_paper_opens_held_and_stays_held()
    {
        var (draft, organiser) = await App.NewAsync(adjust: election => election.Channels = Channels.Paper);
        await App.AddVoterAsync(draft, adjust: voter => voter.ResidentId = "1");

        await App.Get<Opening>().OpenAsync(organiser, draft.Id).SucceedsAsync();
        await App.Get<Amendments>().SetHoldAsync(organiser, draft.Id, hold: false).IsRefusedAsync("always waits");

        var open = await App.ReloadAsync(draft);
        Assert.Equal(
            (ElectionState.Open, true, App.Clock.GetUtcNow()),
            (open.State, open.HoldPublication, open.OpensAt)
        );
    }

    [Fact]
    public async Task Amounts_costs_rivals_limits_and_the_rule_cannot_change_once_voting_is_open()
    {
        var (open, organiser) = await App.NewAsync(ElectionState.Open);
        var (setup, projects, budget) = (App.Get<ElectionSetup>(), App.Get<ProjectSetup>(), open.Budgets[0]);
        static T With<T>(T form, Action<T> edit)
        {
            edit(form);
            return form;
        }

        await setup
            .SaveAsync(organiser, open.Id, With(ElectionForm.Of(open), form => form.Rule = Rule.Wm))
            .IsRefusedAsync(Frozen);
        await setup
            .SaveAsync(organiser, open.Id, With(ElectionForm.Of(open), form => form.MaxProjects = "2"))
            .IsRefusedAsync(Frozen);
        await setup
            .SaveAsync(organiser, open.Id, With(ElectionForm.Of(open), form => form.Closes.Day = "2090-01-01"))
            .IsRefusedAsync(Frozen);
        await setup
            .SaveBudgetAsync(organiser, open.Id, With(BudgetForm.Of(budget), form => form.Amount = "1000.01"))
            .IsRefusedAsync(Frozen);
        await setup
            .SaveBudgetAsync(
                organiser,
                open.Id,
                new()
                {
                    Name = "More",
                    Amount = "1",
                    Reason = "Why not",
                }
            )
            .IsRefusedAsync(Frozen);
        await setup.RemoveBudgetAsync(organiser, open.Id, budget.Id).IsRefusedAsync(Frozen);
        await projects
            .SaveAsync(organiser, open.Id, With(ProjectForm.Of(budget.Projects[0]), form => form.Cost = "599"))
            .IsRefusedAsync(Frozen);
        await projects
            .SaveAsync(organiser, open.Id, With(ProjectForm.Of(budget.Projects[0]), form => form.RivalGroup = "A"))
            .IsRefusedAsync(Frozen);
        await projects
            .SaveAsync(
                organiser,
                open.Id,
                new()
                {
                    BudgetId = budget.Id,
                    Name = "Late",
                    Cost = "1",
                    Reason = "Why not",
                }
            )
            .IsRefusedAsync(Frozen);
        await projects.RemoveAsync(organiser, open.Id, budget.Projects[0].Id).IsRefusedAsync(Frozen);

        Assert.Equal(open.Version, (await App.ReloadAsync(open)).Version);
    }

    [Fact]
    public async Task Each_change_after_opening_needs_a_reason_which_the_public_gets()
    {
        var (open, organiser) = await App.NewAsync(ElectionState.Open);
        var (amendments, park, library) = (
            App.Get<Amendments>(),
            ProjectForm.Of(open.Budgets[0].Projects[0]),
            open.Budgets[0].Projects[1]
        );
        var settings = ElectionForm.Of(open);
        (park.Name, settings.Title) = ("Abbey Park", "Our budget");
        Func<string, Task<Outcome>>[] changes =
        [
            async reason =>
            {
                settings.Reason = reason;
                return await App.Get<ElectionSetup>().SaveAsync(organiser, open.Id, settings);
            },
            reason =>
            {
                park.Reason = reason;
                return App.Get<ProjectSetup>().SaveAsync(organiser, open.Id, park);
            },
            reason => amendments.WithdrawAsync(organiser, open.Id, library.Id, reason),
            reason => amendments.MoveDeadlineAsync(organiser, open.Id, new() { Day = "2090-01-31" }, reason),
        ];

        foreach (var (i, change) in changes.Index())
        {
            await change(" ").IsRefusedAsync("Give a reason");
            await change($"Reason {i}").SucceedsAsync();
        }

        var after = await App.ReloadAsync(open);
        Assert.Equal(
            [
                (PublicChangeKind.TextMended, null, "Reason 0"),
                (PublicChangeKind.TextMended, park.Id, "Reason 1"),
                (PublicChangeKind.ProjectWithdrawn, library.Id, "Reason 2"),
                (PublicChangeKind.DeadlineMoved, (ProjectId?)null, "Reason 3"),
            ],
            after.Changes.Select(change => (change.Kind, change.ProjectId, change.Reason))
        );
        Assert.Equal(
            ("Our budget", "Abbey Park", true),
            (after.Title.Main, after.Budgets[0].Projects[0].Name.Main, after.Budgets[0].Projects[1].IsWithdrawn)
        );
        Assert.Equal(new DateTimeOffset(2090, 2, 1, 0, 0, 0, TimeSpan.FromHours(1)), after.ClosesAt);
    }

    [Fact]
    public async Task Saving_an_open_project_unchanged_tells_the_public_nothing()
    {
        var (open, organiser) = await App.NewAsync(ElectionState.Open);

        await App.Get<ProjectSetup>()
            .SaveAsync(organiser, open.Id, ProjectForm.Of(open.Budgets[0].Projects[0]))
            .SucceedsAsync();

        Assert.Empty((await App.ReloadAsync(open)).Changes);
    }

    [Fact]
    public async Task A_deadline_cannot_move_into_the_past_nor_anything_change_the_ballot_after_the_count()
    {
        var ((open, organiser), (published, its)) = (
            await App.NewAsync(ElectionState.Open),
            await App.NewAsync(ElectionState.Published)
        );
        var amendments = App.Get<Amendments>();

        await amendments
            .MoveDeadlineAsync(organiser, open.Id, new() { Day = "2020-01-01" }, "Why not")
            .IsRefusedAsync("in the future");
        await amendments
            .MoveDeadlineAsync(its, published.Id, new() { Day = "2090-01-01" }, "Why not")
            .IsRefusedAsync("only while");
        await amendments
            .WithdrawAsync(its, published.Id, published.Budgets[0].Projects[0].Id, "Why not")
            .IsRefusedAsync("only between");
    }
}
