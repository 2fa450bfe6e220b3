using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Storage;
using PbPortal.Web.Commands;
using PbPortal.Web.Hosting;

namespace PbPortal.Tests;

/// <summary>
/// Kills the server with SIGKILL at seeded moments, and checks what is left. Each drill returns a line about what it
/// saw.
/// </summary>
internal static class CrashDrill
{
    /// <summary>Short, so that a kill can follow closely on what it waits for.</summary>
    private const int WatchMilliseconds = 5;

    /// <summary>
    /// After each kill the database is audited, and those who got no answer send the same form again.
    /// </summary>
    public static async Task<string> WhileCastingAsync(int kills, int votersPerKill, int seed, string? postgres)
    {
        var random = new Random(seed);
        var port = LoopbackPort.Reserve();
        await using var town = await DrillTown.CreateAsync(seed, postgres);
        var voters = await town.AddVotersAsync(kills * votersPerKill);
        var unanswered = 0;
        for (var kill = 0; kill < kills; kill++)
        {
            using var portal = await PortalProcess.StartAsync(town.Settings, port);
            var newcomers = voters.GetRange(kill * votersPerKill, votersPerKill);
            await Drill.InParallelAsync(newcomers, 8, voter => voter.ReachReviewAsync(() => portal.Url));

            var waiting = voters.FindAll(voter => voter.ReceiptCode is not null && !voter.WasAcknowledged);
            var answers = random.Next(1, waiting.Count / 2);
            await CastAndKillAsync(portal, waiting, atOnce: 32, answers, spins: random.Next(100_000));

            var stored = await town.AuditAsync(voters);
            unanswered += stored - voters.Count(voter => voter.WasAcknowledged);
        }

        using (var portal = await PortalProcess.StartAsync(town.Settings, port))
        {
            var waiting = voters.FindAll(voter => !voter.WasAcknowledged);
            await Drill.InParallelAsync(waiting, 32, voter => voter.CastAsync(portal.Url));
        }

        Drill.Require(
            voters.TrueForAll(voter => voter.WasAcknowledged),
            "Someone could not cast after the last restart."
        );
        Drill.Require(await town.AuditAsync(voters) == voters.Count, "There is not one ballot for each voter.");
        return $"{kills} kills while casting: {voters.Count} ballots, each stored once. "
            + $"{unanswered} were stored but unanswered at a kill, and sent again.";
    }

    /// <summary>
    /// Kills at random between the close and the end of sealing, then checks the record that the restarted portal
    /// serves.
    /// </summary>
    public static async Task<string> WhileCountingAsync(int kills, int ballots, int seed, Func<string?> postgres)
    {
        var random = new Random(seed);
        var port = LoopbackPort.Reserve();
        var beforePublication = 0;
        for (var kill = 0; kill < kills; kill++)
        {
            await using var town = await DrillTown.CreateAsync(seed + kill, postgres());
            await town.StoreBallotsAsync(ballots);
            using (var doomed = await PortalProcess.StartAsync(town.Settings, port))
            {
                await town.MoveDeadlineAsync(DateTimeOffset.UtcNow);
                await Eventually.TrueAsync(
                    async () => (await town.ElectionAsync()).State != ElectionState.Open,
                    "the close",
                    WatchMilliseconds
                );
                await Task.Delay(kill == 0 ? 0 : random.Next(2000));
            }

            if ((await town.ElectionAsync()).State == ElectionState.Closed)
            {
                beforePublication++;
            }

            using var portal = await PortalProcess.StartAsync(town.Settings, port);
            await town.WaitUntilSealedAsync();
            await RequireSoundResultAsync(town, portal.Url, ballots);
        }

        return $"{kills} kills after the close, {beforePublication} of them before publication: "
            + "each was published once, and its record verifies.";
    }

    /// <summary>Kills at random after the first start has begun to make the tables, then starts again.</summary>
    public static async Task<string> WhileMigratingAsync(int kills, int seed)
    {
        var random = new Random(seed);
        var port = LoopbackPort.Reserve();
        var unfinished = 0;
        for (var kill = 0; kill < kills; kill++)
        {
            using var folder = new TempFolder();
            var settings = new Dictionary<string, string?> { [PortalSettings.DataKey] = folder.Path };
            var file = folder.File("pbportal.db");
            using (new PortalProcess(settings, port))
            {
                await Eventually.TrueAsync(() => IsMigrating(file), "the migration", WatchMilliseconds);
                await Task.Delay(kill == 0 ? 0 : random.Next(500));
            }

            await using var db = Schema.OpenFile(file);
            if (await HasPendingMigrationsAsync(db))
            {
                unfinished++;
            }

            using var portal = await PortalProcess.StartAsync(settings, port);
            Drill.Require(!await HasPendingMigrationsAsync(db), "The tables are unfinished.");
            Drill.Require(await db.Set<Installation>().CountAsync() == 1, "There is not one installation.");
        }

        return $"{kills} kills at the first start, {unfinished} of them with migrations unfinished: "
            + "each next start finished them.";
    }

    /// <summary>
    /// Has the voters cast, and kills the portal once so many have their answer. Those in mid-request race the kill. No
    /// more set out until it has landed, so that a slow kill still leaves some without an answer.
    /// </summary>
    public static Task CastAndKillAsync(
        PortalProcess portal,
        List<HttpVoter> voters,
        int atOnce,
        int answersBeforeKill,
        int spins = 0
    )
    {
        var answers = 0;
        var killed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return Drill.InParallelAsync(voters, atOnce, async voter =>
        {
            await voter.TryCastAsync(portal.Url);
            var answer = Interlocked.Increment(ref answers);
            if (answer == answersBeforeKill)
            {
                Thread.SpinWait(spins);
                portal.Kill();
                killed.SetResult();
            }
            else if (answer > answersBeforeKill)
            {
                await killed.Task;
            }
        });
    }

    /// <summary>
    /// The election was published once, with every ballot, and <c>pbportal verify</c> accepts its record.
    /// </summary>
    public static async Task RequireSoundResultAsync(DrillTown town, string url, int ballots)
    {
        Drill.Require(await town.AuditAsync([]) == ballots, "The number of ballots has changed.");
        await using var db = town.OpenDb();
        foreach (var state in (string[])["State: Closed", "State: Published"])
        {
            Drill.Require(
                await db.AuditLog.CountAsync(entry => entry.After!.Contains(state)) == 1,
                $"The audit log does not have '{state}' once."
            );
        }

        using var folder = new TempFolder();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var results = $"{url}{DrillTown.Home}/results";
        var record = $"{url}{DrillTown.Home}/record.zip";
        await Eventually.TrueAsync(
            async () => (await client.GetAsync(results)).IsSuccessStatusCode,
            "the results page"
        );
        await Eventually.TrueAsync(async () => (await client.GetAsync(record)).IsSuccessStatusCode, "the record");
        await File.WriteAllBytesAsync(folder.File("record.zip"), await client.GetByteArrayAsync(record));

        await using var output = new StringWriter();
        var exitCode = await CommandLine.RunAsync(["verify", folder.File("record.zip")], output, output);
        Drill.Require(exitCode == ExitCode.Success, output.ToString());
    }

    private static async Task<bool> HasPendingMigrationsAsync(PortalDb db) =>
        (await db.Database.GetPendingMigrationsAsync()).Any();

    /// <summary>EF has taken its lock and made its history table just before the first migration.</summary>
    private static bool IsMigrating(string file)
    {
        try
        {
            var readOnly = new SqliteConnectionStringBuilder
            {
                DataSource = file,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            };
            using var connection = new SqliteConnection(readOnly.ConnectionString);
            connection.Open();
            using var command = new SqliteCommand(
                "SELECT 1 FROM sqlite_schema WHERE name = '__EFMigrationsHistory'",
                connection
            );
            return command.ExecuteScalar() is not null;
        }
        catch (SqliteException)
        {
            return false;
        }
    }
}
