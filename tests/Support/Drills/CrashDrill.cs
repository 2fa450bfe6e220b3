using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Setup;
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
    /// <summary>
    /// After each kill the database is audited, and those who got no answer send the same form again.
    /// </summary>
    public static async Task<string> WhileCastingAsync(int kills, int votersPerKill, int seed, string? postgres)
    {
        var (random, port) = (new Random(seed), PostgresServer.FreePort());
        await using var town = await DrillTown.CreateAsync(seed, postgres);
        var citizens = await town.AddCitizensAsync(kills * votersPerKill);
        var unanswered = 0;
        for (var kill = 0; kill < kills; kill++)
        {
            using var portal = await PortalProcess.StartAsync(town.Settings, port);
            await Drill.CrowdAsync(citizens.Skip(kill * votersPerKill).Take(votersPerKill), 8, citizen =>
                citizen.ReachReviewAsync(() => portal.Url)
            );
            var waiting = citizens.FindAll(citizen => citizen is { ReceiptCode: not null, WasAcknowledged: false });
            var (answersToGo, spin) = (random.Next(1, waiting.Count / 2), random.Next(100_000));
            await Drill.CrowdAsync(waiting, 32, async citizen =>
            {
                await citizen.TryCastAsync(portal.Url);
                if (Interlocked.Decrement(ref answersToGo) == 0)
                {
                    Thread.SpinWait(spin);
                    portal.Kill();
                }
            });
            unanswered += await town.AuditAsync(citizens) - citizens.Count(citizen => citizen.WasAcknowledged);
        }

        using (var portal = await PortalProcess.StartAsync(town.Settings, port))
        {
            await Drill.CrowdAsync(citizens.Where(citizen => !citizen.WasAcknowledged), 32, citizen =>
                citizen.CastAsync(portal.Url)
            );
        }

        Drill.Require(
            citizens.TrueForAll(citizen => citizen.WasAcknowledged),
            "Someone could not cast after the last restart."
        );
        Drill.Require(await town.AuditAsync(citizens) == citizens.Count, "There is not one ballot for each voter.");
        return $"{kills} kills while casting: {citizens.Count} ballots, each stored once. {unanswered} were stored but unanswered at a kill, and sent again.";
    }

    /// <summary>
    /// Kills at random between the close and the end of sealing, then checks the record that the restarted portal
    /// serves.
    /// </summary>
    public static async Task<string> WhileCountingAsync(int kills, int ballots, int seed, Func<string?> postgres)
    {
        var (random, port) = (new Random(seed), PostgresServer.FreePort());
        var beforePublication = 0;
        for (var kill = 0; kill < kills; kill++)
        {
            await using var town = await DrillTown.CreateAsync(seed + kill, postgres());
            await town.StoreBallotsAsync(ballots);
            using (var doomed = await PortalProcess.StartAsync(town.Settings, port))
            {
                await town.MoveDeadlineAsync(DateTimeOffset.UtcNow);
                await Drill.UntilAsync(
                    async () => (await town.ElectionAsync()).State != ElectionState.Open,
                    "the close"
                );
                await Task.Delay(kill == 0 ? 0 : random.Next(2000));
            }

            beforePublication += (await town.ElectionAsync()).State == ElectionState.Closed ? 1 : 0;
            using var portal = await PortalProcess.StartAsync(town.Settings, port);
            await Drill.UntilAsync(
                async () => await town.ElectionAsync() is { State: ElectionState.Published, IsSealed: true },
                "publication"
            );
            await RequireSoundResultAsync(town, portal.Url, ballots);
        }

        return $"{kills} kills after the close, {beforePublication} of them before publication: each was published once, and its record verifies.";
    }

    /// <summary>Kills at random after the first start has begun to make the tables, then starts again.</summary>
    public static async Task<string> WhileMigratingAsync(int kills, int seed)
    {
        var (random, port) = (new Random(seed), PostgresServer.FreePort());
        var unfinished = 0;
        for (var kill = 0; kill < kills; kill++)
        {
            using var folder = new TempFolder();
            var (settings, file) = (
                new Dictionary<string, string?> { [PortalSettings.DataKey] = folder.Path },
                folder.File("pbportal.db")
            );
            using (new PortalProcess(settings, port))
            {
                await Drill.UntilAsync(() => Task.FromResult(IsMigrating(file)), "the migration");
                await Task.Delay(kill == 0 ? 0 : random.Next(500));
            }

            await using var db = Schema.OpenFile(file);
            unfinished += (await db.Database.GetPendingMigrationsAsync()).Any() ? 1 : 0;
            using var portal = await PortalProcess.StartAsync(settings, port);
            Drill.Require(
                !(await db.Database.GetPendingMigrationsAsync()).Any()
                    && await db.Set<Installation>().CountAsync() == 1,
                "The tables are unfinished."
            );
        }

        return $"{kills} kills at the first start, {unfinished} of them with migrations unfinished: each next start finished them.";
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
        await Drill.UntilAsync(
            async () => (await client.GetAsync($"{url}{DrillTown.Home}/results")).IsSuccessStatusCode,
            "the results page"
        );
        await Drill.UntilAsync(
            async () => (await client.GetAsync($"{url}{DrillTown.Home}/record.zip")).IsSuccessStatusCode,
            "the record"
        );
        await File.WriteAllBytesAsync(
            folder.File("record.zip"),
            await client.GetByteArrayAsync($"{url}{DrillTown.Home}/record.zip")
        );
        await using var said = new StringWriter();
        Drill.Require(
            await CommandLine.RunAsync(["verify", folder.File("record.zip")], said, said) == ExitCode.Success,
            said.ToString()
        );
    }

    /// <summary>EF has taken its lock and made its history table just before the first migration.</summary>
    private static bool IsMigrating(string file)
    {
        try
        {
            using var connection = new SqliteConnection(
                new SqliteConnectionStringBuilder
                {
                    DataSource = file,
                    Mode = SqliteOpenMode.ReadOnly,
                    Pooling = false,
                }.ToString()
            );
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
