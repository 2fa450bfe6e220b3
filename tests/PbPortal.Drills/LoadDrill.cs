using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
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
        var port = LoopbackPort.Reserve();
        await using var town = await DrillTown.CreateAsync(seed, postgres);
        await town.StoreBallotsAsync(stored);
        var voters = await town.AddVotersAsync(Warming + Journeys + PartWay + OneByOne);
        var warming = voters.GetRange(0, Warming);
        var journeys = voters.GetRange(Warming, Journeys);
        var partWay = voters.GetRange(Warming + Journeys, PartWay);
        var oneByOne = voters.GetRange(Warming + Journeys + PartWay, OneByOne);
        await WarmUpThisProgramAsync(seed);
        double grouped;
        using (var portal = await PortalProcess.StartAsync(town.Settings, port))
        {
            await MeasureAsync("Warming up: journeys", portal, warming, 64, voter => voter.VoteAsync(portal.Url));
            await MeasureAsync("Whole journeys", portal, journeys, 64, voter => voter.VoteAsync(portal.Url));
            await Drill.InParallelAsync([.. partWay, .. oneByOne], 32, voter =>
                voter.ReachReviewAsync(() => portal.Url)
            );
            await MeasureAsync("Ballot page, signed in", portal, [.. partWay, .. partWay], 32, voter =>
                voter.FetchAsync(portal.Url, DrillTown.Home + "/vote")
            );
            grouped = await MeasureAsync("Casting", portal, partWay, 128, voter => voter.CastAsync(portal.Url));
            Console.WriteLine(
                $"Peak memory, with {PartWay + OneByOne:N0} voters part-way: {portal.PeakMemory >> 20} MiB"
            );
        }

        var ungrouped = new Dictionary<string, string?>(town.Settings) { ["Portal:BallotsPerCommit"] = "1" };
        using (var portal = await PortalProcess.StartAsync(ungrouped, port))
        {
            // Sending a stored ballot's form again warms the new process along the same path.
            await Drill.InParallelAsync(partWay, 16, voter => voter.CastAsync(portal.Url));
            var single = await MeasureAsync("Casting, one commit a ballot", portal, oneByOne, 128, voter =>
                voter.CastAsync(portal.Url)
            );
            Console.WriteLine($"Committing in groups is {grouped / single:F1} times as fast");
        }

        Drill.Require(voters.TrueForAll(voter => voter.WasAcknowledged), "Some ballots were turned away.");
        Drill.Require(
            await town.AuditAsync(voters) == stored + voters.Count,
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
        using var portal = await PortalProcess.StartAsync(town.Settings);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(portal.Url),
        };
        var deadline = DateTimeOffset.UtcNow.AddSeconds(3);
        double SecondsSinceDeadline() => (DateTimeOffset.UtcNow - deadline).TotalSeconds;
        await town.MoveDeadlineAsync(deadline);
        await Eventually.TrueAsync(
            async () => (await client.GetAsync("/api/v1/elections/drill/results")).IsSuccessStatusCode,
            "publication"
        );
        await client.GetStringAsync(DrillTown.Home + "/results");
        Console.WriteLine($"Deadline to published page, {stored:N0} ballots: {SecondsSinceDeadline():F2} s");

        await town.WaitUntilSealedAsync();
        Console.WriteLine($"Deadline to sealed database: {SecondsSinceDeadline():F2} s");

        await using var db = town.OpenDb();
        await Eventually.TrueAsync(() => db.Set<StoredResult>().AllAsync(row => row.IsCompared), "the other rules");
        Console.WriteLine($"Peak memory, with the counts by the other rules: {portal.PeakMemory >> 20} MiB");
        var readers = Enumerable.Repeat(new HttpVoter(default, "", 0, []), 50_000).ToList();
        await MeasureAsync("Warming up: results page", portal, readers, 32, reader =>
            reader.FetchAsync(portal.Url, DrillTown.Home + "/results")
        );
        await MeasureAsync("Results page", portal, readers, 32, reader =>
            reader.FetchAsync(portal.Url, DrillTown.Home + "/results")
        );
        await CrashDrill.RequireSoundResultAsync(town, portal.Url, stored);
    }

    /// <summary>Against a server that is thrown away, so that the load generator's own slow start is not measured.</summary>
    private static async Task WarmUpThisProgramAsync(int seed)
    {
        await using var town = await DrillTown.CreateAsync(seed);
        var voters = await town.AddVotersAsync(2 * Warming);
        using var portal = await PortalProcess.StartAsync(town.Settings);
        await Drill.InParallelAsync(voters, 64, voter => voter.VoteAsync(portal.Url));
    }

    /// <summary>Returns how many were done in a second.</summary>
    private static async Task<double> MeasureAsync(
        string what,
        PortalProcess portal,
        List<HttpVoter> voters,
        int atOnce,
        Func<HttpVoter, Task> action
    )
    {
        var waits = new ConcurrentBag<TimeSpan>();
        var serverTimeBefore = portal.ProcessorTime;
        var whole = Stopwatch.StartNew();
        await Drill.InParallelAsync(voters, atOnce, async voter =>
        {
            var start = Stopwatch.GetTimestamp();
            await action(voter);
            waits.Add(Stopwatch.GetElapsedTime(start));
        });
        var rate = voters.Count / whole.Elapsed.TotalSeconds;
        var p99 = waits.Order().ElementAt(waits.Count * 99 / 100);
        var each = (portal.ProcessorTime - serverTimeBefore) / voters.Count;
        Console.WriteLine(
            $"{what}: {rate:N0} a second, p99 {p99.TotalMilliseconds:N0} ms "
                + $"({voters.Count:N0}, {atOnce} at once; {each.TotalMilliseconds:F2} ms of the server's CPU each)"
        );
        return rate;
    }
}
