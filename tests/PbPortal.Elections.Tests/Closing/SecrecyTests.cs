using System.Text;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Backups;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Closing;

/// <summary>
/// Each test first shows that it can see the order of casting in the live database, and then that closing removes it.
/// </summary>
public sealed class SecrecyTests
{
    /// <summary>As many as fit in one SQLite page, whose order a split would blur.</summary>
    private const int Voters = 70;

    /// <summary>Chance gives about 0.5, give or take 0.04, and the live database well over 0.9.</summary>
    private const double ClearlyOrdered = 0.7;

    [Fact]
    public async Task No_column_or_key_joins_a_voter_to_a_ballot_or_tracker()
    {
        await using var app = await TestApplication.StartAsync();
        await using var db = app.OpenDb();
        var tables = db.Model.GetRelationalModel().Tables.ToDictionary(table => table.Name);

        Assert.Equal(["BudgetId", "Choices", "Key"], tables["Ballot"].Columns.Select(column => column.Name).Order());
        Assert.Equal(["BudgetId", "Value"], tables["Tracker"].Columns.Select(column => column.Name).Order());
        Assert.Equal(
            ["BudgetId", "Channel", "Day", "Revision", "VoterId"],
            tables["Participation"].Columns.Select(column => column.Name).Order()
        );
        Assert.Empty(
            tables["Ballot"].ReferencingForeignKeyConstraints.Concat(tables["Tracker"].ReferencingForeignKeyConstraints)
        );
        await db.Database.OpenConnectionAsync();
        using var withoutRowid = new Statement(
            db,
            "SELECT count(*) FROM pragma_table_list WHERE wr AND name IN ('Ballot', 'Tracker', 'Participation')"
        );
        Assert.Equal(3L, withoutRowid.Scalar());
    }

    [Fact]
    public async Task The_bytes_of_a_closed_SQLite_database_and_of_its_backups_show_no_order_of_casting()
    {
        await using var app = await TestApplication.StartAsync();
        var (election, cast) = await CastInTurnAsync(app);
        var file = Path.Combine(app.DataDirectory, "pbportal.db");
        Assert.All(OrderSeenIn(BytesOf(file + "-wal", file), cast), seen =>
            Assert.True(seen > ClearlyOrdered, $"The test sees only {seen}.")
        );
        var during = await BackUpAsync(app, "during.db");

        await app.PassDeadlineAsync(election);
        await app.Get<Sealer>().SealDueAsync();

        foreach (var bytes in (byte[][])[BytesOf(file + "-wal", file), during, await BackUpAsync(app, "after.db")])
        {
            Assert.All(OrderSeenIn(bytes, cast), seen => Assert.InRange(seen, 1 - ClearlyOrdered, ClearlyOrdered));
            Assert.DoesNotContain(cast, one =>
                Holds(bytes, one.Code.Text) || Holds(bytes, one.Code.Text.Replace("-", "", StringComparison.Ordinal))
            );
            Assert.Equal(-1, bytes.AsSpan().IndexOf(PackedShares.Pack(Regretted(election.Budgets[0]))));
        }
    }

    [Fact]
    public async Task A_closed_PostgreSQL_database_shows_no_order_of_casting_in_xmin_xmax_ctid_or_its_backup()
    {
        await using var app = await TestApplication.StartAsync(Database.Postgres);
        var (election, cast) = await CastInTurnAsync(app);
        await using var db = app.OpenDb();
        await db.Database.OpenConnectionAsync();
        Assert.True(Ask(db, """SELECT count(DISTINCT xmin::text) FROM "Ballot" """) >= Voters - 1);
        Assert.True(Ask(db, """SELECT count(DISTINCT xmax::text) FROM "Voter" """) >= Voters - 1);

        await app.PassDeadlineAsync(election);
        await app.Get<Sealer>().SealDueAsync();

        foreach (
            var (table, key) in (ValueTuple<string, string>[])
                [("Ballot", "Key"), ("Tracker", "Value"), ("Participation", "VoterId")]
        )
        {
            Assert.Equal(1, Ask(db, $"""SELECT count(DISTINCT xmin::text) FROM "{table}" """));
            Assert.Equal(
                Voters,
                Ask(
                    db,
                    $"""
                    SELECT count(*) FROM (SELECT rank() OVER (ORDER BY ctid) = rank() OVER (ORDER BY "{key}") AS same FROM "{table}") ranks WHERE same
                    """
                )
            );
        }

        // What locks remain on the voters' rows come from the one transaction that rewrote who has voted.
        Assert.InRange(Ask(db, """SELECT count(DISTINCT xmax::text) FROM "Voter" """), 1, 2);
        Assert.All(OrderSeenIn(await BackUpAsync(app, "after.db"), cast), seen =>
            Assert.InRange(seen, 1 - ClearlyOrdered, ClearlyOrdered)
        );
    }

    [Fact]
    public async Task A_reader_that_began_before_the_close_leaves_no_old_row_in_PostgreSQLs_pages()
    {
        const string StoredRows =
            """SELECT count(*) FROM generate_series(0, pg_relation_size('"Ballot"') / 8192 - 1) page, heap_page_items(get_raw_page('"Ballot"', page))""";
        await using var app = await TestApplication.StartAsync(Database.Postgres);
        var (election, _) = await CastInTurnAsync(app);
        await using var db = app.OpenDb();
        await db.Database.OpenConnectionAsync();
        await db.Database.ExecuteSqlRawAsync("CREATE EXTENSION pageinspect");
        await app.PassDeadlineAsync(election);

        Task sealing;
        await using (var reader = app.OpenDb())
        {
            // It locks none of the portal's tables, so nothing makes VACUUM wait for it.
            await using var snapshot = await reader.BeginSnapshotAsync();
            Ask(reader, "SELECT 1::bigint");
            sealing = Task.Run(() => app.Get<Sealer>().SealDueAsync());
            await Task.WhenAny(sealing, Task.Delay(TimeSpan.FromSeconds(2)));
        }

        await sealing;
        Assert.Equal(Voters, Ask(db, StoredRows));
        Assert.True(await db.Elections.AllAsync(one => one.IsSealed));
    }

    private static Share[] Regretted(Budget budget) => budget.Split(11, 22, 33, 34);

    /// <summary>One commit for each ballot, the worst case. The first voter casts twice.</summary>
    private static async Task<(Election, List<Cast>)> CastInTurnAsync(TestApplication app)
    {
        var election = await app.AddElectionAsync();
        var city = election.Budgets[0];
        var cast = Enumerable
            .Range(0, Voters)
            .Select(_ => new Cast(new Voter { ElectionId = election.Id }, city, ReceiptCode.New()))
            .ToList();
        await app.AddRowsAsync([.. cast.Select(one => one.Voter).OrderBy(voter => voter.Id)]);
        await app.CastAsync(cast[0].Voter, city, Regretted(city), cast[0].Code);
        foreach (var one in cast)
        {
            Assert.Equal(
                CastStatus.Cast,
                await app.CastAsync(one.Voter, city, city.Split(60, 40), one.Code, revision: 1)
            );
        }

        return (election, cast);
    }

    /// <summary>
    /// For ballots and for trackers: of the pairs that lie in one page, the share in which the later lies nearer the
    /// page's start. SQLite fills a page from its end, so that share is near 1 while storage follows casting.
    /// </summary>
    private static double[] OrderSeenIn(byte[] bytes, List<Cast> cast) =>
        [
            .. new Func<Cast, byte[]>[]
            {
                one => one.Code.BallotKey(one.Voter.Id, one.Budget.Id),
                one => Encoding.ASCII.GetBytes(one.Code.TrackerFor(one.Voter.Id)),
            }.Select(mark =>
            {
                var offsets = cast.ConvertAll(one => bytes.AsSpan().LastIndexOf(mark(one)));
                Assert.DoesNotContain(-1, offsets);
                return offsets
                    .SelectMany(
                        (earlier, i) =>
                            offsets
                                .Skip(i + 1)
                                .Where(later => later / 4096 == earlier / 4096)
                                .Select(later => later < earlier ? 1.0 : 0.0)
                    )
                    .Average();
            }),
        ];

    private static byte[] BytesOf(params string[] files) =>
        [
            .. files
                .Reverse()
                .Where(File.Exists)
                .SelectMany(file =>
                {
                    using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                    var bytes = new byte[stream.Length];
                    stream.ReadExactly(bytes);
                    return bytes;
                }),
        ];

    private static bool Holds(byte[] bytes, string text) => bytes.AsSpan().IndexOf(Encoding.ASCII.GetBytes(text)) >= 0;

    private static long Ask(PortalDb db, string sql)
    {
        using var statement = new Statement(db, sql);
        return (long)statement.Scalar()!;
    }

    private static async Task<byte[]> BackUpAsync(TestApplication app, string name)
    {
        await using var db = app.OpenDb();
        await BackupFile.WriteAsync(db, Path.Combine(app.DataDirectory, name));
        return await File.ReadAllBytesAsync(Path.Combine(app.DataDirectory, name));
    }

    private sealed record Cast(Voter Voter, Budget Budget, ReceiptCode Code);
}
