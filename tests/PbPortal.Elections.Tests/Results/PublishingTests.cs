using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Counting;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;

namespace PbPortal.Elections.Tests.Results;

public sealed class PublishingTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task The_deadline_publishes_online_and_paper_ballots_with_a_record_that_verifies(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();
        await app.CastUsualBallotsAsync(election);
        await app.AddPaperAsync(election.Budgets[0], ballots: 15, spoiled: 2, missing: 1, 100);
        Assert.Null(await app.Get<PublishedResults>().OfAsync(election));

        await app.PassDeadlineAsync(election);

        var published = await app.ResultOfAsync(election);
        Assert.Equal(new Turnout(43, 25, 15, 2, 1, 0, null), published.Budgets[0].Result.Turnout);
        Assert.Equal(46, published.Voters);
        Assert.Contains(0, published.Budgets[0].Result.Funded);
        var found = RecordVerifier.Verify(
            new MemoryStream((await app.Get<PublishedResults>().PublicRecordAsync(election.Id))!)
        );
        Assert.Empty(found.Problems);
        Assert.Equal((published.Fingerprint, 1, 2), (found.Fingerprint, found.Recounted, found.NotRecounted));
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Several_instances_that_count_at_once_publish_one_result(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();
        await app.CastUsualBallotsAsync(election);
        await ChangeAsync(app, election, closed => closed.State = ElectionState.Closed);

        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(_ =>
                    Task.Run(async () =>
                    {
                        using var instance = ActivatorUtilities.CreateInstance<Publisher>(app.Services);
                        await instance.PublishAsync(election.Id);
                    })
                )
        );

        await using var db = app.OpenDb();
        Assert.Equal(1, await db.AuditLog.CountAsync(entry => entry.Action == "Published"));
        Assert.Equal([3, 2, 1], (await app.ResultOfAsync(election)).Budgets[0].Result.Funded);
    }

    [Fact]
    public async Task An_open_or_held_election_is_not_published()
    {
        await using var app = await TestApplication.StartAsync();
        var open = await app.AddElectionAsync("open");
        var held = await app.AddElectionAsync("held", election =>
            (election.State, election.HoldPublication) = (ElectionState.Closed, true)
        );

        await app.Get<Publisher>().PublishAsync(open.Id);
        await app.Get<Publisher>().PublishAsync(held.Id);

        await using var db = app.OpenDb();
        Assert.False(await db.Set<StoredResult>().AnyAsync() || await db.Set<StoredRecord>().AnyAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_count_is_thrown_away_if_the_election_changes_before_it_is_stored(bool hold)
    {
        await using var app = await TestApplication.StartAsync(Database.Postgres);
        var election = await app.AddElectionAsync();
        await app.CastUsualBallotsAsync(election);
        await ChangeAsync(app, election, closed => closed.State = ElectionState.Closed);

        // The edit stays uncommitted until the publisher, who read the election without it, waits for the row.
        var publishing = Task.CompletedTask;
        await app.Get<ElectionEditor>()
            .ApplyAsync(Actor.System, election.Id, "Edited", async change =>
            {
                (change.Election.HoldPublication, change.Election.Budgets[0].Projects[3].IsWithdrawn) = (hold, true);
                publishing = Task.Run(() => app.Get<Publisher>().PublishAsync(election.Id));
                await using var db = app.OpenDb();
                var waiting = db.Database.SqlQuery<int>(
                    $"""SELECT 1 AS "Value" FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"""
                );
                await Eventually.TrueAsync(() => waiting.AnyAsync(), "the publisher to wait");
                return Outcome.Done;
            });
        await publishing;

        var published = await app.Get<PublishedResults>().OfAsync(await app.ReloadAsync(election));
        Assert.Equal(hold ? null : Fate.Withdrawn, published?.Budgets[0].Result.Details!.Transcript.Projects[3].Fate);
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_count_that_its_rule_refuses_holds_the_election_instead_of_being_tried_for_ever(
        Database database
    )
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync(adjust: election =>
            (election.Rule, election.Budgets[0]) = (
                Rule.Snw,
                Seed.Budget(0, "Large", null, 100, [.. Enumerable.Repeat(("Bench", 10L), 50)])
            )
        );
        await app.CastManyAsync(election.Budgets[0], 1, [.. Enumerable.Repeat(2, 50)]);

        var after = await app.PassDeadlineAsync(election);

        Assert.Equal((ElectionState.Closed, true), (after.State, after.IsHeld));
        await using var db = app.OpenDb();
        Assert.Equal(1, await db.AuditLog.CountAsync(entry => entry.Action.Contains("the count was refused")));
        Assert.StartsWith(
            "The rule snw counts at most",
            await app.Get<Closer>().RefusalOfCountAsync(Actor.System, election.Id)
        );

        await app.Get<Closer>()
            .ReopenAsync(Actor.System, election.Id, app.Clock.GetUtcNow().AddDays(1), "One more day");
        Assert.Null(await app.Get<Closer>().RefusalOfCountAsync(Actor.System, election.Id));
    }

    [Theory]
    [InlineData(19, false)]
    [InlineData(20, true)]
    public async Task Details_are_kept_only_from_twenty_ballots(int ballots, bool detailed)
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(adjust: election => election.BallotsForAuditorsOnly = true);
        await app.CastManyAsync(election.Budgets[0], ballots - 1, 0, 0, 10, 90);
        await app.AddPaperAsync(election.Budgets[0], ballots: 1, spoiled: 5, missing: 0, 0, 0, 10, 90);

        await app.PassDeadlineAsync(election);
        await app.Get<RuleComparer>().RunDueAsync();

        var budget = (await app.ResultOfAsync(election)).Budgets[0];
        var files = ResultSeed.Unzip(
            (await app.Get<PublishedResults>().AuditorsRecordAsync(Actor.System, election.Id))!
        );
        Assert.Equal(detailed ? [3, 2] : [2, 3], budget.Result.Funded);
        Assert.All(
            [
                budget.Result.Details is not null,
                budget.Comparisons.Count > 0,
                files.ContainsKey("budgets/1/ballots.pb"),
                files.ContainsKey("budgets/1/transcript.json"),
            ],
            present => Assert.Equal(detailed, present)
        );
    }

    [Fact]
    public async Task The_record_holds_no_voter_and_no_key_and_its_ballots_read_back_to_the_same_count()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(adjust: election =>
            election.Budgets[0].Projects[1].RivalGroup = election.Budgets[0].Projects[2].RivalGroup = "plot"
        );
        await app.CastUsualBallotsAsync(election);
        Assert.True(
            (
                await app.Get<Amendments>()
                    .WithdrawAsync(Actor.System, election.Id, election.Budgets[0].Projects[0].Id, "The land was sold.")
            ).Succeeded
        );
        await app.PassDeadlineAsync(election);

        var zip = (await app.Get<PublishedResults>().PublicRecordAsync(election.Id))!;

        Assert.Empty(RecordVerifier.Verify(new MemoryStream(zip)).Problems);
        var files = ResultSeed.Unzip(zip);
        await using var db = app.OpenDb();
        var secrets = (await db.Voters.ToListAsync())
            .SelectMany(voter => (string[])[$"{voter.Id}", $"{voter.Id:N}"])
            .Concat(
                (await db.Ballots.ToListAsync()).SelectMany(ballot =>
                    (string[])[Convert.ToHexString(ballot.Key), Convert.ToBase64String(ballot.Key)]
                )
            );
        Assert.All(secrets, secret =>
            Assert.DoesNotContain(secret, string.Concat(files.Values), StringComparison.OrdinalIgnoreCase)
        );
        Assert.Contains(
            "VOTES\nvoter_id;vote;points\n1;2;100\n",
            files["budgets/1/ballots.pb"],
            StringComparison.Ordinal
        );
        Assert.Contains("The land was sold.", files["changes.json"], StringComparison.Ordinal);
        var file = PbReader
            .Read((await app.Get<PublishedResults>().PublicBallotsAsync(election.Id, new BudgetNumber(1)))!)
            .File!;
        Assert.Equal(["4", "3"], Counter.Count(file.ToContest()).FundedIds());
        Assert.Superset(
            new HashSet<string>([
                "description",
                "country",
                "unit",
                "instance",
                "rule",
                "date_begin",
                "date_end",
                "max_sum_points",
            ]),
            file.Meta.Keys.ToHashSet()
        );
    }

    [Fact]
    public async Task A_project_id_that_the_ballot_file_cannot_hold_does_not_stop_publication()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(adjust: election => election.Budgets[0].Projects[3].Code = "4,a");
        await app.CastUsualBallotsAsync(election);
        await app.PassDeadlineAsync(election);

        var found = RecordVerifier.Verify(
            new MemoryStream((await app.Get<PublishedResults>().PublicRecordAsync(election.Id))!)
        );

        Assert.Empty(found.Problems);
        Assert.Equal(1, found.Recounted);
    }

    [Fact]
    public async Task A_stored_result_is_shown_as_it_is_and_never_recounted()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        await app.CastUsualBallotsAsync(election);
        await app.PassDeadlineAsync(election);
        await using var db = app.OpenDb();
        await db.Ballots.ExecuteDeleteAsync();

        await app.Get<Publisher>().PublishAsync(election.Id);
        await app.Get<RuleComparer>().RunDueAsync();

        var budget = (await app.ResultOfAsync(election)).Budgets[0];
        Assert.Equal([3, 2, 1], budget.Result.Funded);
        Assert.Equal([1, 3, 2], budget.ResultUnder(Rule.Wm)!.Winners!.Funded);
    }

    private static Task<Outcome> ChangeAsync(TestApplication app, Election election, Action<Election> change) =>
        app.Get<ElectionEditor>()
            .ApplyAsync(Actor.System, election.Id, "Edited", editing =>
            {
                change(editing.Election);
                return Outcome.Done;
            });
}
