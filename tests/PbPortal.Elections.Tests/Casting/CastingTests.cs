using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Editing;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Casting;

public sealed class SqliteCastingTests() : CastingTests(Database.Sqlite);

public sealed class PostgresCastingTests() : CastingTests(Database.Postgres);

public abstract class CastingTests(Database database) : IAsyncLifetime
{
    private readonly ReceiptCode _code = ReceiptCode.New();
    private TestApplication _app = null!;
    private Election _election = null!;
    private Voter _voter = null!;

    private Budget City => _election.Budgets[0];

    public async ValueTask InitializeAsync()
    {
        _app = await TestApplication.StartAsync(database);
        _election = await _app.AddElectionAsync();
        _voter = await _app.AddVoterAsync(_election, "north");
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await (_app?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Fact]
    public async Task Fifty_simultaneous_submits_from_fifty_devices_leave_one_ballot()
    {
        var answers = await Task.WhenAll(
            Enumerable.Range(1, 50).Select(i => Task.Run(() => _app.CastAsync(_voter, City, City.Split(i, 100 - i))))
        );

        Assert.Equal(49, answers.Count(answer => answer == CastStatus.EarlierBallotStands));
        var winner = Array.IndexOf(answers, CastStatus.Cast) + 1;
        Assert.Equal(City.Split(winner, 100 - winner), Assert.Single(await StoredAsync()));
    }

    [Fact]
    public async Task The_database_itself_refuses_a_second_vote()
    {
        await CastAsync(0, 100);

        var refusal = await Assert.ThrowsAsync<DbUpdateException>(() =>
            _app.AddRowsAsync(new Participation { BudgetId = City.Id, VoterId = _voter.Id })
        );
        Assert.True(DatabaseFaults.IsDuplicate(refusal));
    }

    [Fact]
    public async Task The_same_form_gets_its_receipt_again_even_after_the_deadline()
    {
        var answers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => CastAsync(0, 60, 40)));
        await _app.PassDeadlineAsync(_election);

        Assert.All(answers, answer => Assert.Equal(CastStatus.Cast, answer));
        Assert.Equal(CastStatus.Cast, await CastAsync(0, 60, 40));
        Assert.Equal(CastStatus.Closed, await CastAsync(1, 100));
        Assert.Equal(City.Split(60, 40), Assert.Single(await StoredAsync()));
    }

    [Fact]
    public async Task Her_receipt_code_replaces_her_ballot_and_a_stale_tab_cannot_undo_that()
    {
        await CastAsync(0, 100);

        Assert.Equal(CastStatus.Cast, await CastAsync(1, 0, 100));
        Assert.Equal(CastStatus.StaleForm, await CastAsync(0, 100));
        Assert.Equal(CastStatus.StaleForm, await CastAsync(1, 50, 50));
        Assert.Equal(City.Split(0, 100), Assert.Single(await StoredAsync()));
    }

    [Fact]
    public async Task Seeing_a_ballot_takes_both_her_sign_in_and_her_code()
    {
        await CastAsync(0, 70, 30);
        var neighbour = await _app.AddVoterAsync(_election, "north");
        await _app.CastAsync(neighbour, City, City.Split(100));

        Assert.Equal(City.Split(70, 30), (await StandingAsync(_voter, _code))[0].Shares);
        Assert.Null((await StandingAsync(_voter, ReceiptCode.New()))[0].Shares);
        Assert.Null((await StandingAsync(neighbour, _code))[0].Shares);
        Assert.Equal(
            [("City-wide", true), ("North", false)],
            (await StandingAsync(_voter, null)).Select(s => (s.Budget.Name.Main, s.HasVoted))
        );
    }

    [Fact]
    public async Task The_server_refuses_each_kind_of_bad_ballot_and_stores_nothing()
    {
        var (park, south) = (City.Projects[0].Id, _election.Budgets[2]);
        (CastStatus Expected, Budget Budget, Share[] Shares)[] cases =
        [
            (CastStatus.Empty, City, []),
            (CastStatus.UnknownProject, City, [new(new ProjectId(-1), 100)]),
            (CastStatus.UnknownProject, City, south.Split(100)),
            (CastStatus.RepeatedProject, City, [new(park, 50), new(park, 50)]),
            (CastStatus.BadAmount, City, City.Split(100, 10, -10)),
            (CastStatus.BadAmount, City, City.Split(int.MaxValue, int.MaxValue, 102)),
            (CastStatus.WrongTotal, City, City.Split(60, 41)),
            (CastStatus.WrongTotal, City, City.Split(99)),
            (CastStatus.NotHerBudget, south, south.Split(100)),
        ];

        foreach (var (expected, budget, shares) in cases)
        {
            Assert.Equal(expected, await _app.CastAsync(_voter, budget, shares));
        }

        Assert.Empty(await StoredAsync());
    }

    [Fact]
    public async Task The_server_enforces_the_organisers_limits()
    {
        var election = await _app.AddElectionAsync("limited", e =>
            (e.MinProjects, e.MaxProjects, e.MaxCents) = (2, 3, 60)
        );
        var (voter, budget) = (await _app.AddVoterAsync(election), election.Budgets[0]);

        Assert.Equal(CastStatus.TooFewProjects, await _app.CastAsync(voter, budget, budget.Split(100)));
        Assert.Equal(CastStatus.TooManyProjects, await _app.CastAsync(voter, budget, budget.Split(25, 25, 25, 25)));
        Assert.Equal(CastStatus.OverCap, await _app.CastAsync(voter, budget, budget.Split(61, 39)));
        Assert.Equal(CastStatus.Cast, await _app.CastAsync(voter, budget, budget.Split(60, 40)));
    }

    [Fact]
    public async Task An_election_that_is_not_open_takes_no_ballot()
    {
        var draft = await _app.AddElectionAsync("draft", e => e.State = ElectionState.Draft);
        var later = await _app.AddElectionAsync("later", e => e.OpensAt = e.OpensAt.AddDays(1));
        foreach (var election in (Election[])[draft, later])
        {
            Assert.Equal(
                CastStatus.NotOpenYet,
                await _app.CastAsync(
                    await _app.AddVoterAsync(election),
                    election.Budgets[0],
                    election.Budgets[0].Split(100)
                )
            );
        }

        await _app.MoveToDeadlineAsync(_election);
        Assert.Equal(CastStatus.Closed, await CastAsync(0, 100));
    }

    [Fact]
    public async Task A_revoked_sign_in_or_one_from_another_election_cannot_cast()
    {
        var stranger = await _app.AddVoterAsync(await _app.AddElectionAsync("other"));
        var removed = await _app.AddVoterAsync(_election, adjust: voter => voter.IsRemoved = true);
        _voter.Stamp = Guid.NewGuid();

        foreach (var voter in (Voter[])[stranger, removed, _voter])
        {
            Assert.Equal(CastStatus.SignedOut, await _app.CastAsync(voter, City, City.Split(100)));
        }
    }

    [Fact]
    public async Task A_project_withdrawn_while_she_was_choosing_is_refused()
    {
        await _app.CastManyAsync(City, 1, 100);
        await _app.Get<ElectionEditor>()
            .ApplyAsync(Actor.System, _election.Id, "Withdrew", change =>
            {
                change.Election.Budgets[0].Projects[0].IsWithdrawn = true;
                return Outcome.Done;
            });

        Assert.Equal(CastStatus.WithdrawnProject, await CastAsync(0, 50, 50));
    }

    [Fact]
    public async Task One_ballot_that_the_database_refuses_does_not_fail_its_group()
    {
        var others = await AddVotersAsync(100);
        await _app.AddRowsAsync(new Tracker { BudgetId = City.Id, Value = _code.TrackerFor(_voter.Id) });

        var before = others.Take(50).Select(voter => _app.CastAsync(voter, City, City.Split(100))).ToList();
        var bad = CastAsync(0, 0, 100);
        var answers = await Task.WhenAll([
            .. before,
            .. others.Skip(50).Select(voter => _app.CastAsync(voter, City, City.Split(100))),
        ]);

        Assert.Equal(CastStatus.Unconfirmed, await bad);
        Assert.All(answers, answer => Assert.Equal(CastStatus.Cast, answer));
        await using var db = _app.OpenDb();
        Assert.Equal((100, 100), (await db.Ballots.CountAsync(), await db.Participations.CountAsync()));
    }

    [Fact]
    public async Task A_ballot_that_races_the_close_is_either_refused_or_there_when_the_close_commits()
    {
        var voters = await AddVotersAsync(400);
        var half = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var casting = Task.WhenAll(
            voters
                .Chunk(50)
                .Select(some =>
                    Task.Run(async () =>
                    {
                        var answers = new List<CastStatus>();
                        foreach (var voter in some)
                        {
                            answers.Add(await _app.CastAsync(voter, City, City.Split(100)));
                            half.TrySetResult();
                        }

                        return answers;
                    })
                )
        );

        await half.Task;
        Assert.True((await _app.Get<Closer>().CloseEarlyAsync(Actor.System, _election.Id, "A test")).Succeeded);
        var atTheClose = (await StoredAsync()).Count;

        var all = (await casting).SelectMany(answers => answers).ToList();
        Assert.Equal(atTheClose, all.Count(answer => answer == CastStatus.Cast));
        Assert.DoesNotContain(CastStatus.Unconfirmed, all);
        Assert.Equal(CastStatus.Closed, await CastAsync(0, 100));
    }

    private Task<CastStatus> CastAsync(int revision, params int[] cents) =>
        _app.CastAsync(_voter, City, City.Split(cents), _code, revision);

    private async Task<IReadOnlyList<VoterStanding>> StandingAsync(Voter voter, ReceiptCode? code) =>
        (
            await _app.Get<OwnBallots>()
                .StandingAsync(_election, VoterPass.For(voter, Channels.AccessCode), code is null ? [] : [code])
        )!;

    private async Task<Voter[]> AddVotersAsync(int count)
    {
        var voters = Enumerable.Range(0, count).Select(_ => new Voter { ElectionId = _election.Id }).ToArray();
        await _app.AddRowsAsync(voters);
        return voters;
    }

    /// <summary>The stored ballots, having checked that there are as many voters marked and as many trackers.</summary>
    private async Task<List<Share[]>> StoredAsync()
    {
        await using var db = _app.OpenDb();
        var ballots = await db.Ballots.Select(ballot => ballot.Choices).ToListAsync();
        Assert.Equal(ballots.Count, await db.Participations.CountAsync());
        Assert.Equal(ballots.Count, await db.Trackers.CountAsync());
        return [.. ballots.Select(choices => PackedShares.Unpack(choices))];
    }
}
