using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

public sealed class LockedChangeTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_refused_change_leaves_nothing_and_one_that_succeeds_leaves_all(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();

        await AddVoterAsync(app, election, Outcome.Refused("No."));
        Assert.Equal((0, 0, 0), await StoredAsync(app));

        await AddVoterAsync(app, election, Outcome.Done);
        Assert.Equal((1, 1, 1), await StoredAsync(app));
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Changes_under_one_lock_take_turns(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();
        ChangeLock[] exclusive =
        [
            ChangeLock.Staff,
            ChangeLock.Roll(election.Id),
            ChangeLock.WholeElection(election.Id),
        ];

        foreach (var changeLock in exclusive)
        {
            await Task.WhenAll(
                Enumerable.Range(0, 4).Select(_ => Task.Run(() => AddNumberedEntryAsync(app, changeLock)))
            );
        }

        await using var db = app.OpenDb();
        var numbers = await db.AuditLog.OrderBy(entry => entry.Id).Select(entry => entry.Subject).ToListAsync();
        Assert.Equal(Enumerable.Range(0, 12).Select(number => $"{number}"), numbers);
    }

    private static async Task AddVoterAsync(TestApplication app, Election election, Outcome outcome)
    {
        await using var change = await app.Get<LockedChanges>().BeginAsync(ChangeLock.Roll(election.Id), Actor.System);
        change.Db.Add(new Voter { ElectionId = election.Id });
        await change.Db.SaveChangesAsync();
        change.Audit(election.Id, "Added a voter", "Voter");
        await change.CommitIfSucceededAsync(outcome);
    }

    /// <summary>Two of these that ran at once would read the same count.</summary>
    private static async Task AddNumberedEntryAsync(TestApplication app, ChangeLock changeLock)
    {
        await using var change = await app.Get<LockedChanges>().BeginAsync(changeLock, Actor.System);
        var count = await change.Db.AuditLog.CountAsync();
        await Task.Delay(20);
        change.Audit(null, "Counted", $"{count}");
        await change.CommitAsync();
    }

    private static async Task<(int Voters, int Entries, long RollVersion)> StoredAsync(TestApplication app)
    {
        await using var db = app.OpenDb();
        return (
            await db.Voters.CountAsync(),
            await db.AuditLog.CountAsync(),
            (await db.Elections.SingleAsync()).RollVersion
        );
    }
}
