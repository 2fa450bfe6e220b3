using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Audit;

namespace PbPortal.Elections.Tests.Audit;

public sealed class AuditLogTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task The_database_refuses_to_change_or_delete_an_entry(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        await app.AddRowsAsync(AuditEntry.Of(Actor.System, app.Clock.GetUtcNow(), null, "Did", "It"));
        await using var db = app.OpenDb();
        string[] attempts =
        [
            """UPDATE "AuditEntry" SET "Action" = 'Did not' """,
            """DELETE FROM "AuditEntry" """,
            database == Database.Postgres
                ? """TRUNCATE "AuditEntry" """
                : """INSERT OR REPLACE INTO "AuditEntry" ("Id", "At", "Action", "Subject") SELECT "Id", "At", 'Did not', '' FROM "AuditEntry" """,
        ];

        foreach (var sql in attempts)
        {
            var refusal = await Assert.ThrowsAnyAsync<DbException>(() => db.Database.ExecuteSqlRawAsync(sql));
            Assert.Contains("append-only", refusal.Message, StringComparison.Ordinal);
        }

        Assert.Equal(["Did | It |  | "], await app.AuditLinesAsync());
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Pages_show_each_of_an_elections_entries_once_while_more_arrive(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();
        var (auditor, log) = (await app.AddStaffAsync(election, Role.Auditor), app.Get<AuditLog>());
        AuditEntry Entry(int? id, int n) =>
            AuditEntry.Of(auditor, app.Clock.GetUtcNow(), id, n % 2 == 0 ? "Even" : "Odd", $"{n}");
        await app.AddRowsAsync([
            .. Enumerable.Range(0, 100).Select(n => Entry(election.Id, n)),
            Entry(null, 500),
            Entry(election.Id + 1, 501),
        ]);

        var first = await log.OfElectionAsync(auditor, election.Id);
        await app.AddRowsAsync(Entry(election.Id, 100));
        var second = await log.OfElectionAsync(auditor, election.Id, before: first.Older!.Value);

        Assert.Null(second.Older);
        Assert.Equal(
            Enumerable.Range(0, 100).Select(n => $"{99 - n}"),
            first.Lines.Concat(second.Lines).Select(line => line.Entry.Subject)
        );
        Assert.EndsWith("@example.org", first.Lines[0].Who, StringComparison.Ordinal);
        Assert.Equal(["Even", "Odd"], first.Actions);
        Assert.All((await log.OfElectionAsync(auditor, election.Id, "Odd")).Lines, line =>
            Assert.Equal("Odd", line.Entry.Action)
        );
        Assert.Equal(
            ["100", "501", "500"],
            (await log.OfPortalAsync(Actor.System)).Lines.Take(3).Select(line => line.Entry.Subject)
        );
    }
}
