using System.Text;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Erasure;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Closing;

/// <summary>Long work in one election, while another is taking ballots.</summary>
public sealed class BesideVotingTests
{
    private const int ManyVoters = PartPace.FewRows + 100;

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Sealing_keeps_every_row_and_leaves_the_files_until_nobody_has_cast_for_a_while(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var voting = await AddLongVoteInALargeDatabaseAsync(app);
        var election = await app.AddElectionAsync();
        await app.CastManyAsync(election.Budgets[0], 1600, 60, 40);
        await app.CastManyAsync(election.Budgets[1], 3, 100);
        await app.PassDeadlineAsync(election);
        var before = await RowsOfCastingAsync(app);

        Assert.True(await SealAsync(app, election) is { IsSealed: true, IsWipeDue: true });
        Assert.Equal(before, await RowsOfCastingAsync(app));

        await app.CastManyAsync(voting.Budgets[0], 1, 100);
        app.Clock.Advance(Lulls.Length);
        Assert.True((await SealAsync(app, election)).IsWipeDue);

        app.Clock.Advance(Lulls.Length);
        Assert.True(await SealAsync(app, election) is { IsSealed: true, IsWipeDue: false });
    }

    [Fact]
    public async Task Before_the_files_are_rewritten_their_order_of_rows_is_already_not_that_of_casting()
    {
        await using var app = await TestApplication.StartAsync();
        await AddLongVoteInALargeDatabaseAsync(app);
        var election = await app.AddElectionAsync();
        var keys = new List<string>();
        for (var i = 0; i < 40; i++)
        {
            var voter = await app.AddVoterAsync(election);
            var code = ReceiptCode.New();
            await app.CastAsync(voter, election.Budgets[0], election.Budgets[0].Split(100), code);
            keys.Add(Encoding.Latin1.GetString(code.BallotKey(voter.Id, election.Budgets[0].Id)));
        }

        await app.PassDeadlineAsync(election);
        Assert.True((await SealAsync(app, election)).IsWipeDue);

        // SQLite fills a page from its end.
        var bytes = await app.StoredBytesAsync();
        Assert.Equal(
            keys.Order(StringComparer.Ordinal),
            keys.OrderByDescending(key => bytes.IndexOf(key, StringComparison.Ordinal))
        );
        Assert.All(keys, key => Assert.Equal(2, bytes.Split(key).Length));
    }

    [Fact]
    public async Task On_PostgreSQL_the_rows_then_have_one_transaction_and_lie_in_key_order()
    {
        await using var app = await TestApplication.StartAsync(Database.Postgres);
        await AddLongVoteInALargeDatabaseAsync(app);
        var election = await app.AddElectionAsync();
        for (var i = 0; i < 20; i++)
        {
            await app.CastManyAsync(election.Budgets[0], 1, 100);
        }

        await app.PassDeadlineAsync(election);
        Assert.True((await SealAsync(app, election)).IsWipeDue);

        await using var db = app.OpenDb();
        const string Ballots = """
            SELECT count(DISTINCT xmin::text) = 1 AND array_agg("Key" ORDER BY ctid) = array_agg("Key" ORDER BY "Key")
            FROM "Ballot"
            """;
        Assert.Equal(true, await Statement.ScalarAsync(db, Ballots));
        Assert.Equal(0L, await Statement.ScalarAsync(db, """SELECT count(*) FROM "Voter" WHERE xmax::text <> '0'"""));
    }

    [Fact]
    public async Task The_files_wait_through_another_election_s_last_hour_and_the_status_page_says_so()
    {
        await using var app = await TestApplication.StartAsync();
        var voting = await AddLongVoteInALargeDatabaseAsync(app);
        var election = await app.PassDeadlineAsync(await app.AddElectionAsync());
        await SealAsync(app, election);

        app.Clock.SetUtcNow(voting.ClosesAt.AddMinutes(-59));
        await SealAsync(app, election);
        Assert.Contains("of test", (await app.Get<InstallationChecks>().OldRowsAsync())!.Text);

        await SealAsync(app, await app.PassDeadlineAsync(voting));
        Assert.Null(await app.Get<InstallationChecks>().OldRowsAsync());
    }

    [Fact]
    public async Task The_files_wait_no_longer_than_a_day()
    {
        await using var app = await TestApplication.StartAsync();
        var voting = await AddLongVoteInALargeDatabaseAsync(app);
        var election = await app.PassDeadlineAsync(await app.AddElectionAsync());
        Assert.True((await SealAsync(app, election)).IsWipeDue);

        app.Clock.Advance(Lulls.LongestWait);
        await app.CastManyAsync(voting.Budgets[0], 1, 100);

        Assert.False((await SealAsync(app, election)).IsWipeDue);
    }

    [Fact]
    public async Task A_large_erasure_is_finished_in_parts_also_after_a_restart()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        await app.AddRollAsync(election, Roll("first.example"));
        await app.AddRollAsync(election, Roll("second.example"));
        await app.PassDeadlineAsync(election);
        var voting = await app.AddElectionAsync(Channels.EmailRoll, "voting");
        await app.AddRollAsync(voting, "1,stays@x.org");

        (await app.Get<Eraser>().EraseAsync(Actor.System, election.Id, "test")).AssertDone();
        Assert.Equal(ManyVoters, (await app.Get<Eraser>().PreviewAsync(Actor.System, election.Id)).Addresses);
        await app.RestartServicesAsync();
        await SealAsync(app, election);

        var bytes = await app.StoredBytesAsync();
        Assert.DoesNotContain("first.example", bytes);
        Assert.DoesNotContain("second.example", bytes);
        Assert.Contains("stays@x.org", bytes);
    }

    [Fact]
    public async Task A_draft_s_roll_comes_out_the_same_in_parts_as_in_one_transaction()
    {
        // The two ends of the file swap addresses, a new voter takes an absent one's, and everyone else moves.
        var second = Roll("second.example");
        second[0] = $"1,v{ManyVoters}@first.example,North";
        second[^1] = $"{ManyVoters},v1@first.example,North";
        second[700] = "9000,v701@first.example,South";

        var rolls = new List<List<string>>();
        foreach (var isAnotherVoting in (bool[])[false, true])
        {
            await using var app = await TestApplication.StartAsync();
            var draft = await AddDraftAsync(app, isAnotherVoting);
            await app.AddRollAsync(draft, Roll("first.example"));
            var before = (await app.ReloadAsync(draft)).RollVersion;
            Assert.Empty((await app.ImportRollAsync(draft, RollFileKind.WholeRoll, second)).Problems);

            await using var db = app.OpenDb();
            Assert.Equal(isAnotherVoting, db.Elections.Single(row => row.Id == draft.Id).RollVersion > before + 2);
            Assert.False(await PartedImport.IsUnfinishedAsync(db, draft));
            var formerKeys = db.Set<FormerKey>().ToLookup(key => key.VoterId, key => key.Value);
            rolls.Add([
                .. db
                    .Voters.AsEnumerable()
                    .Select(v =>
                        $"{v.ResidentId} {v.Email} {v.District} {v.IsRemoved} {string.Concat(formerKeys[v.Id])}"
                    )
                    .Order(),
            ]);
        }

        Assert.Equal(rolls[0], rolls[1]);
    }

    [Fact]
    public async Task An_import_that_stops_between_parts_keeps_the_draft_shut_until_the_file_is_imported_again()
    {
        await using var app = await TestApplication.StartAsync();
        var draft = await AddDraftAsync(app, isAnotherVoting: true);
        var rows = ElectorateSeed.RowsOf(Roll("first.example"));
        var colleague = new ChangeOfRoll(app, draft);

        await Assert.ThrowsAsync<PartlyImportedException>(() =>
            app.Get<RollImport>().ImportAsync(Actor.System, draft.Id, rows, progress: colleague)
        );
        Assert.Empty((await app.ImportRollAsync(draft, RollFileKind.Additions, "9000,late@x.org")).Problems);

        Assert.Contains(ElectorateFinding.Blocker(PartedImport.Unfinished), await FindingsAsync());

        Assert.Empty((await app.ImportRollAsync(draft, RollFileKind.Additions, Roll("first.example"))).Problems);

        Assert.DoesNotContain(ElectorateFinding.Blocker(PartedImport.Unfinished), await FindingsAsync());
        await using var db = app.OpenDb();
        Assert.Equal(ManyVoters + 1, await db.Voters.CountAsync());

        Task<IReadOnlyList<ElectorateFinding>> FindingsAsync() =>
            app.Get<ElectorateChecks>().RunAsync(Actor.System, draft.Id);
    }

    private static string[] Roll(string domain) =>
        [.. Enumerable.Range(1, ManyVoters).Select(i => $"{i},v{i}@{domain},{(i % 2 == 0 ? "North" : "South")}")];

    private static async Task<Election> AddDraftAsync(TestApplication app, bool isAnotherVoting)
    {
        if (isAnotherVoting)
        {
            await app.AddElectionAsync("voting");
        }

        return await app.AddElectionAsync(Channels.EmailRoll, adjust: draft => draft.State = ElectionState.Draft);
    }

    private static async Task<Election> AddLongVoteInALargeDatabaseAsync(TestApplication app)
    {
        var noise = new byte[Lulls.SmallDatabaseBytes];
        new Random(1).NextBytes(noise);
        await app.AddRowsAsync(new Picture { ContentType = "image/png", Content = noise });
        return await app.AddElectionAsync("voting", election => election.ClosesAt = election.OpensAt.AddDays(60));
    }

    private static async Task<Election> SealAsync(TestApplication app, Election election)
    {
        await app.Get<Sealer>().SealDueAsync();
        await using var db = app.OpenDb();
        return await db.Elections.SingleAsync(row => row.Id == election.Id);
    }

    private static async Task<List<string>> RowsOfCastingAsync(TestApplication app)
    {
        await using var db = app.OpenDb();
        List<object> rows = [.. db.Participations, .. db.Ballots, .. db.Trackers];
        return [.. rows.Select(row => JsonSerializer.Serialize(row)).Order()];
    }

    /// <summary>Stands for another organiser's change, after the first part of the file.</summary>
    private sealed class ChangeOfRoll(TestApplication app, Election draft) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value > RollWriter.ProgressAtStart)
            {
                using var db = app.OpenDb();
                db.Elections.Single(row => row.Id == draft.Id).RollVersion++;
                db.SaveChanges();
            }
        }
    }
}
