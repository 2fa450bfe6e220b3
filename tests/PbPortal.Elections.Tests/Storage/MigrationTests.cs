using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

public sealed class MigrationTests
{
    private const string Refused = "Held publication, because the count was refused. ";

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_refusal_that_only_the_audit_log_had_moves_to_its_election(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var closedAt = app.Clock.GetUtcNow();
        var refused = await AddClosedAsync(app, "refused", isHeld: true);
        var reopened = await AddClosedAsync(app, "closed-again", isHeld: true);
        var released = await AddClosedAsync(app, "released", isHeld: false);
        await AddEntryAsync(app, refused, closedAt, Refused + "An earlier cause.");
        await AddEntryAsync(app, refused, closedAt.AddSeconds(1.5), Refused + "Too many projects in Łódź.");
        await AddEntryAsync(app, refused, closedAt.AddSeconds(2), "Gave a role");
        await AddEntryAsync(app, reopened, closedAt.AddDays(-1), Refused + "Before it was reopened.");
        await AddEntryAsync(app, released, closedAt, Refused + "Before it was released.");
        await using var db = app.OpenDb();
        await db.Database.MigrateAsync("20261220000001_AppendOnlyAudit");

        await Schema.UpgradeAsync(db);

        var refusals = await db.Elections.OrderBy(e => e.Id).Select(e => e.CountRefusal).ToListAsync();
        Assert.Equal(["Too many projects in Łódź.", null, null], refusals);
    }

    private static Task<Election> AddClosedAsync(TestApplication app, string slug, bool isHeld) =>
        app.AddElectionAsync(slug, election =>
        {
            election.State = ElectionState.Closed;
            election.ClosedAt = app.Clock.GetUtcNow();
            election.HoldPublication = isHeld;
        });

    private static Task AddEntryAsync(TestApplication app, Election election, DateTimeOffset at, string action) =>
        app.AddRowsAsync(AuditEntry.Of(Actor.System, at, election.Id, action, "Election"));
}
