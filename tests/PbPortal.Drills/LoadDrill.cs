using System.Collections.Concurrent;
using System.Diagnostics;
using PbPortal.Elections.Setup;
using PbPortal.Tests;

namespace PbPortal.Drills;

/// <summary>
/// The last evening of a large vote, over real HTTP. Each step prints one line, and fails on any wrong answer.
/// </summary>
internal static class LoadDrill
{
    private const int PartWay = 10_000;
    private const int Warming = 3000;
    private const int Journeys = 3000;
    private const int OneByOne = 2500;

    public static async Task RunAsync(int stored, int seed, string? postgres)
    {
        var port = PostgresServer.FreePort();
        await using var town = await DrillTown.CreateAsync(seed, postgres);
        await town.StoreBallotsAsync(stored);
        var citizens = await town.AddCitizensAsync(Warming + Journeys + PartWay + OneByOne);
        var (partWay, oneByOne) = (citizens[^(PartWay + OneByOne)..^OneByOne], citizens[^OneByOne..]);
        double grouped;
        using (var portal = await PortalProcess.StartAsync(town.Settings, port))
        {
            await MeasureAsync("Warming up: journeys", portal, citizens[..Warming], 64, citizen =>
                citizen.VoteAsync(portal.Url)
            );
            await MeasureAsync("Whole journeys", portal, citizens.GetRange(Warming, Journeys), 64, citizen =>
                citizen.VoteAsync(portal.Url)
            );
            await Drill.CrowdAsync([.. partWay, .. oneByOne], 32, citizen =>
                citizen.ReachReviewAsync(() => portal.Url)
            );
            await MeasureAsync("Ballot page, signed in", portal, [.. partWay, .. partWay], 32, citizen =>
                citizen.FetchAsync(portal.Url, DrillTown.Home + "/vote")
            );
            grouped = await MeasureAsync("Casting", portal, partWay, 128, citizen => citizen.CastAsync(portal.Url));
            Console.WriteLine(
                $"Peak memory, with {PartWay + OneByOne:N0} voters part-way: {portal.PeakMemory >> 20} MiB"
            );
        }

        using (
            var portal = await PortalProcess.StartAsync(
                new Dictionary<string, string?>(town.Settings) { ["Portal:BallotsPerCommit"] = "1" },
                port
            )
        )
        {
            // Sending a stored ballot's form again warms the new process along the same path.
            await Drill.CrowdAsync(partWay, 16, citizen => citizen.CastAsync(portal.Url));
            var single = await MeasureAsync("Casting, one commit a ballot", portal, oneByOne, 128, citizen =>
                citizen.CastAsync(portal.Url)
            );
            Console.WriteLine($"Committing in groups is {grouped / single:F1} times as fast");
        }

        Drill.Require(citizens.TrueForAll(citizen => citizen.WasAcknowledged), "Some ballots were turned away.");
        Drill.Require(
            await town.AuditAsync(citizens) == stored + citizens.Count,
            "There is not one ballot for each voter."
        );
    }

    /// <summary>
    /// From the deadline until the results page shows the result, on a server that has not counted before.
    /// </summary>
    public static async Task CloseAsync(int stored, int seed, string? postgres)
    {
        await using var town = await DrillTown.CreateAsync(seed, postgres);
        await town.StoreBallotsAsync(stored);
        using var portal = await PortalProcess.StartAsync(town.Settings, PostgresServer.FreePort());
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(portal.Url),
        };
        var deadline = DateTimeOffset.UtcNow.AddSeconds(3);
        await town.MoveDeadlineAsync(deadline);
        await Drill.UntilAsync(
            async () =>
            {
                await Task.Delay(50);
                return (await client.GetAsync("/api/v1/elections/drill/results")).IsSuccessStatusCode;
            },
            "publication"
        );
        await client.GetStringAsync(DrillTown.Home + "/results");
        Console.WriteLine(
            $"Deadline to published page, {stored:N0} ballots: {(DateTimeOffset.UtcNow - deadline).TotalSeconds:F2} s"
        );

        await Drill.UntilAsync(
            async () => await town.ElectionAsync() is { State: ElectionState.Published, IsSealed: true },
            "sealing"
        );
        Console.WriteLine(
            $"Deadline to sealed database: {(DateTimeOffset.UtcNow - deadline).TotalSeconds:F2} s; peak memory {portal.PeakMemory >> 20} MiB"
        );
        var readers = Enumerable.Repeat(new Citizen(default, "", 0, []), 50_000).ToList();
        await MeasureAsync("Warming up: results page", portal, readers, 32, reader =>
            reader.FetchAsync(portal.Url, DrillTown.Home + "/results")
        );
        await MeasureAsync("Results page", portal, readers, 32, reader =>
            reader.FetchAsync(portal.Url, DrillTown.Home + "/results")
        );
        await CrashDrill.RequireSoundResultAsync(town, portal.Url, stored);
    }

    /// <summary>Returns how many were done in a second.</summary>
    private static async Task<double> MeasureAsync(
        string what,
        PortalProcess portal,
        List<Citizen> citizens,
        int atOnce,
        Func<Citizen, Task> action
    )
    {
        var waits = new ConcurrentBag<TimeSpan>();
        var (server, whole) = (portal.ProcessorTime, Stopwatch.StartNew());
        await Drill.CrowdAsync(citizens, atOnce, async citizen =>
        {
            var start = Stopwatch.GetTimestamp();
            await action(citizen);
            waits.Add(Stopwatch.GetElapsedTime(start));
        });
        var rate = citizens.Count / whole.Elapsed.TotalSeconds;
        var p99 = waits.Order().ElementAt(waits.Count * 99 / 100);
        var each = (portal.ProcessorTime - server) / citizens.Count;
        Console.WriteLine(
            $"{what}: {rate:N0} a second, p99 {p99.TotalMilliseconds:N0} ms ({citizens.Count:N0}, {atOnce} at once; {each.TotalMilliseconds:F2} ms of the server's CPU each)"
        );
        return rate;
    }
}
