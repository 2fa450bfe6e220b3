using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Erasure;
using PbPortal.Elections.Operations;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Tests;
using PbPortal.Web.Hosting;

namespace PbPortal.Drills;

/// <summary>
/// Voters cast in one election while another has its roll imported, is counted and sealed, and is erased. The server
/// runs in this process, as the staff's work does in a real one, so voters also wait for its garbage collections.
/// </summary>
internal sealed class BesideDrill(DrillTown town, WebApplication portal, string url, Queue<HttpVoter> voters)
{
    private const int PerSecond = 10;
    private const int Voters = 12_000;

    public static async Task RunAsync(int stored, int seed, string? postgres)
    {
        await using var town = await DrillTown.CreateAsync(seed, postgres);
        var voters = await town.AddVotersAsync(Voters);
        var voting = await town.ElectionAsync();
        await town.OpenElectionAsync("other");
        await town.StoreBallotsAsync(stored);

        var url = $"http://127.0.0.1:{LoopbackPort.Reserve()}";
        await using var portal = PortalHost.Build(new Dictionary<string, string?>(town.Settings) { ["urls"] = url });
        await portal.Services.GetRequiredService<DatabaseStart>().PrepareAsync();
        await portal.StartAsync();
        await Drill.InParallelAsync(voters, 32, voter => voter.ReachReviewAsync(() => url));
        await new BesideDrill(town, portal, url, new Queue<HttpVoter>(voters)).RunAllAsync(stored);
        await portal.StopAsync();

        await using var db = town.OpenDb();
        var budgets = db.Set<Budget>().Where(budget => budget.ElectionId == voting.Id);
        var ballots = await db.Ballots.CountAsync(ballot => budgets.Any(budget => budget.Id == ballot.BudgetId));
        Drill.Require(ballots == voters.Count(voter => voter.WasAcknowledged), "A ballot is lost or doubled.");
        Drill.Require(await town.AuditAsync([]) == stored, "Sealing has lost a row.");
    }

    private async Task RunAllAsync(int stored)
    {
        await CastDuringAsync("Nothing else", () => Task.Delay(TimeSpan.FromSeconds(5)));
        await CastDuringAsync($"Counting and sealing {stored:N0} ballots", async () =>
        {
            await town.MoveDeadlineAsync(DateTimeOffset.UtcNow.AddSeconds(1));
            await WaitUntilSealedAsync(town.ElectionId);
            await using var db = town.OpenDb();
            await Eventually.TrueAsync(() => db.Set<StoredResult>().AllAsync(row => row.IsCompared), "the other rules");
        });

        var draft = new Election
        {
            Slug = "roll",
            Title = "Roll",
            Channels = Channels.AccessCode | Channels.EmailRoll,
        };
        await using var db = town.OpenDb();
        db.Add(draft);
        await db.SaveChangesAsync();
        var file = RollDrill.RollCsv(changeEvery: 0);
        await CastDuringAsync("Importing 500,000 voters", async () =>
        {
            var report = await Get<RollImport>().ImportAsync(Actor.System, draft.Id, new VoterSheet().Read(file).Rows);
            Drill.Require(report.Summary is not null, "The import was refused.");
        });

        draft.State = ElectionState.Cancelled;
        draft.IsSealed = true;
        await db.SaveChangesAsync();
        await CastDuringAsync("Erasing them", async () =>
        {
            Drill.Require((await Get<Eraser>().EraseAsync(Actor.System, draft.Id, "roll")).Succeeded, "Not erased.");
            await WaitUntilSealedAsync(draft.Id);
            Drill.Require(!await db.Voters.AnyAsync(voter => voter.Email != null), "An address is left.");
        });

        IRewriter rewriter = db.Database.IsSqlite() ? Get<SqliteRewriter>() : Get<PostgresRewriter>();
        await CastDuringAsync(
            "Rewriting the files, as if no lull had come in a day",
            () => rewriter.RewriteFilesAsync(db, [], CancellationToken.None),
            mayRefuse: true
        );
    }

    /// <summary>Voters come at their appointed times, whether or not the earlier ones have had an answer.</summary>
    private async Task CastDuringAsync(string what, Func<Task> work, bool mayRefuse = false)
    {
        var clock = Stopwatch.StartNew();
        var working = Task.Run(work);
        var casts = new List<Task<(TimeSpan Wait, bool WasCast)>>();
        while (!working.IsCompleted)
        {
            while (casts.Count < clock.Elapsed.TotalSeconds * PerSecond)
            {
                casts.Add(CastAsync(voters.Dequeue(), TimeSpan.FromSeconds((double)casts.Count / PerSecond)));
            }

            await Task.Delay(10);
        }

        await working;
        var answers = await Task.WhenAll(casts);
        var waits = answers.Select(answer => answer.Wait.TotalMilliseconds).Order().ToList();
        var refused = answers.Count(answer => !answer.WasCast);
        Console.WriteLine(
            $"{what}: {clock.Elapsed.TotalSeconds:F0} s. {waits.Count:N0} ballots, {refused} refused, "
                + $"p99 {waits[waits.Count * 99 / 100]:N0} ms, longest {waits[^1]:N0} ms"
        );
        Drill.Require(mayRefuse || refused == 0, "A voter was asked to try again.");

        async Task<(TimeSpan, bool)> CastAsync(HttpVoter voter, TimeSpan appointed)
        {
            await voter.CastAsync(url);
            return (clock.Elapsed - appointed, voter.WasAcknowledged);
        }
    }

    private async Task WaitUntilSealedAsync(int electionId)
    {
        await using var db = town.OpenDb();
        while (!await db.Elections.AnyAsync(election => election.Id == electionId && election.IsSealed))
        {
            Drill.Require(voters.Count > PerSecond, "Sealing outlasts the voters.");
            await Task.Delay(200);
        }
    }

    private T Get<T>()
        where T : notnull => portal.Services.GetRequiredService<T>();
}
