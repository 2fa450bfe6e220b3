using System.Diagnostics;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Tests;
using PbPortal.Web.Hosting;

namespace PbPortal.Drills;

/// <summary>Times what an organiser does with a capital's roll, from the file's bytes to the commit.</summary>
internal static class RollDrill
{
    private const int Voters = 500_000;

    public static async Task RunAsync(string? postgres)
    {
        using var folder = new TempFolder();
        await using var portal = PortalHost.Build(
            new Dictionary<string, string?>
            {
                [PortalSettings.DataKey] = folder.Path,
                ["Portal:Postgres"] = postgres ?? "",
            }
        );
        T Get<T>()
            where T : notnull => portal.Services.GetRequiredService<T>();

        await Get<DatabaseStart>().PrepareAsync();
        var election = new Election
        {
            Slug = "roll",
            Title = "Roll",
            Channels = Channels.AccessCode | Channels.EmailRoll,
        };
        await using var db = await Get<IDbContextFactory<PortalDb>>().CreateDbContextAsync();
        db.Add(election);
        await db.SaveChangesAsync();

        (string What, int ChangeEvery)[] imports =
        [
            ("First import", 0),
            ("One address in 100 corrected", 100),
            ("Every address changed", 1),
        ];
        foreach (var (what, changeEvery) in imports)
        {
            var file = RollCsv(changeEvery);
            await TimeAsync($"{what} ({file.Length >> 20} MiB)", async () =>
            {
                var report = await Get<RollImport>()
                    .ImportAsync(Actor.System, election.Id, new VoterSheet().Read(file).Rows);
                return report.Summary ?? throw new InvalidOperationException(report.Problems[0].ToString());
            });
        }

        await TimeAsync("A batch of codes", async () =>
            (await Get<AccessCodes>().IssueToRollAsync(Actor.System, election.Id)).Value.Count
        );
        await TimeAsync("Totals", async () =>
            (await Get<VoterSearch>().SummaryAsync(Actor.System, election.Id)).Voters
        );
        await TimeAsync("First page", async () =>
            (await Get<VoterSearch>().BrowseAsync(Actor.System, election.Id, null, 0)).Cards.Count
        );
        await TimeAsync("Search by id", async () =>
            (await Get<VoterSearch>().FindAsync(Actor.System, election.Id, Id(499_999))).Count
        );
        await TimeAsync("Search by name", async () =>
            (await Get<VoterSearch>().FindAsync(Actor.System, election.Id, "499999 zolkiewska")).Count
        );
        await TimeAsync("Mail tab", async () =>
            (await Get<ElectionMail>().OverviewAsync(Actor.System, election.Id)).ToInvite
        );
    }

    /// <summary>In no order, as ids and addresses are in a list that is sorted by name.</summary>
    private static string Id(int voter) => $"{voter * 2_654_435_761L % 100_000_000_003:D11}";

    public static byte[] RollCsv(int changeEvery)
    {
        var text = new StringBuilder("Resident id,Name,Email,District\n");
        for (var i = 1; i <= Voters; i++)
        {
            var domain = changeEvery > 0 && i % changeEvery == 0 ? $"new{changeEvery}" : "mail";
            var email = $"voter{Id(i + Voters)}@{domain}.example.org";
            text.AppendJoin(',', Id(i), $"Anna Żółkiewska {i}", email, $"District {i % 18}").Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static async Task TimeAsync<T>(string what, Func<Task<T>> work)
    {
        var started = Stopwatch.GetTimestamp();
        var result = await work();
        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        var peak = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;
        Console.WriteLine($"{what}: {seconds:F1} s, peak {peak} MiB. {result}");
    }
}
