using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Tests.Setup;

/// <summary>The city-wide projects cost 600, 400, 300 and 200.</summary>
public sealed class BudgetRulesTests(SetupFixture fixture) : IClassFixture<SetupFixture>
{
    private TestApplication App => fixture.App;

    [Fact]
    public async Task A_budget_keeps_its_own_rules_also_in_a_copy_and_the_others_follow_the_election()
    {
        var (draft, organiser) = await App.NewAsync(adjust: election => election.MaxProjects = 2);
        var rules = new BudgetRulesForm
        {
            BallotKind = BallotKind.Ticks,
            MaxProjects = "3",
            MaxCost = "1 000",
            MinPoints = "50",
        };

        await SaveAsync(draft, organiser, rules).SucceedsAsync();
        var copy = await App.Get<DraftElections>()
            .CopyAsync(organiser, draft.Id, SetupSteps.Form(), withProjects: true);

        foreach (var election in (Election[])[await App.ReloadAsync(draft), await App.ReloadAsync(copy.Value!)])
        {
            Assert.Equal(
                new BallotLimits(1, 3, 100) { Kind = BallotKind.Ticks, MaxCost = 1000_00 },
                BallotLimits.Of(election, election.Budgets[0])
            );
            Assert.Equal(new BallotLimits(1, 2, 100), BallotLimits.Of(election, election.Budgets[1]));
            Assert.Equal([50, null, null], election.Budgets.Select(budget => budget.MinPoints));
        }
    }

    [Fact]
    public async Task Limits_that_no_ballot_can_keep_are_refused_from_either_side()
    {
        var (draft, organiser) = await App.NewAsync(adjust: election => election.MaxProjects = 3);

        await SaveAsync(draft, organiser, new() { MinProjects = "4" })
            .IsRefusedAsync("at least 4 projects and at most 3");
        await SaveAsync(draft, organiser, new() { MaxCents = "30" }).IsRefusedAsync("cannot use the whole coin");
        await SaveAsync(draft, organiser, new() { MaxCost = "0" }).IsRefusedAsync("leave it empty");
        await SaveAsync(draft, organiser, new() { MinProjects = "3" }).SucceedsAsync();

        var settings = ElectionForm.Of(await App.ReloadAsync(draft));
        settings.MaxProjects = "2";
        await App.Get<ElectionSetup>().SaveAsync(organiser, draft.Id, settings).IsRefusedAsync("limits of City-wide");
    }

    [Theory]
    [InlineData(500, 1, "nobody could choose")]
    [InlineData(700, 2, "Park")]
    [InlineData(800, 3, "at least 3 projects")]
    public async Task A_cap_on_cost_that_shuts_out_a_project_or_every_ballot_blocks_opening(
        long cap,
        int fewest,
        string cause
    )
    {
        var (draft, organiser) = await App.NewAsync(adjust: election =>
        {
            election.Budgets[0].MaxCost = cap * 100;
            election.Budgets[0].MinProjects = fewest;
        });

        var checks = await App.Get<Opening>().CheckAsync(organiser, draft.Id);

        var check = Assert.Single(checks, check => check.Text.Contains(cause, StringComparison.Ordinal));
        Assert.Equal(CheckLevel.Blocks, check.Level);
    }

    [Theory]
    [InlineData(BallotKind.Coin, CheckLevel.Good, "A project needs 300 cents")]
    [InlineData(BallotKind.Ticks, CheckLevel.Warns, "needs 300 ticks. With 40 voters, nothing could be funded")]
    public async Task The_checklist_says_what_a_minimum_of_points_means(BallotKind kind, CheckLevel level, string text)
    {
        var (draft, organiser) = await App.NewAsync(adjust: election =>
        {
            election.MinPoints = 300;
            election.Budgets[0].BallotKind = kind;
            election.Budgets[0].ExpectedVoters = 40;
        });

        var checks = await App.Get<Opening>().CheckAsync(organiser, draft.Id);

        var check = Assert.Single(checks, check => check.Text.StartsWith("City-wide:", StringComparison.Ordinal));
        Assert.Equal(level, check.Level);
        Assert.Contains(text, check.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_withdrawal_eases_the_limits_so_that_a_ballot_stays_within_the_cap()
    {
        var (election, _) = await App.NewAsync(adjust: election =>
        {
            election.Budgets[0].MaxCost = 900_00;
            election.Budgets[0].MinProjects = 3;
            election.Budgets[0].Projects[3].IsWithdrawn = true;
        });

        Assert.Equal(2, BallotLimits.Of(election, election.Budgets[0]).MinProjects);
    }

    [Fact]
    public async Task They_are_frozen_once_voting_has_opened()
    {
        var (open, organiser) = await App.NewAsync(ElectionState.Open);

        await SaveAsync(open, organiser, new() { MinPoints = "5" }).IsRefusedAsync("can no longer change");
    }

    private async Task<Outcome> SaveAsync(Election election, Actor organiser, BudgetRulesForm rules)
    {
        var form = BudgetForm.Of((await App.ReloadAsync(election)).Budgets[0]);
        form.Rules = rules;
        form.Reason = "The statute says so.";
        return await App.Get<ElectionSetup>().SaveBudgetAsync(organiser, election.Id, form);
    }
}
