using System.IO.Compression;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PbPortal.Counting;
using PbPortal.Elections.Importing;
using PbPortal.Elections.Results;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Tests;

/// <summary>Short ways to a published result.</summary>
internal static class ResultSeed
{
    /// <summary>
    /// Casts 25 ballots on the seeded city-wide budget, so that a coin is worth 40. MTC funds Trees (4) by support,
    /// Cycle lane (3) by transfers and Library (2) from the remainder, and Park (1), which has the most supporters,
    /// loses. North gets 3 ballots, too few for details, and South none.
    /// </summary>
    public static async Task CastUsualBallotsAsync(this TestApplication app, Election election)
    {
        await app.CastManyAsync(election.Budgets[0], 8, 20, 0, 0, 80);
        await app.CastManyAsync(election.Budgets[0], 9, 40, 0, 60, 0);
        await app.CastManyAsync(election.Budgets[0], 8, 0, 100, 0, 0);
        await app.CastManyAsync(election.Budgets[1], 3, 30, 70);
    }

    /// <summary>Ticks voters off and enters a batch of equal paper ballots, with spoiled and missing sheets.</summary>
    public static async Task AddPaperAsync(
        this TestApplication app,
        Budget budget,
        int ballots,
        int spoiled,
        int missing,
        params int[] cents
    )
    {
        var batch = new PaperBatch
        {
            BudgetId = budget.Id,
            ClerkId = (await app.AddStaffAsync()).StaffId!,
            Label = "Box",
            Ballots = ballots,
            Spoiled = spoiled,
        };
        var voters = Enumerable
            .Range(0, ballots + spoiled + missing)
            .Select(_ => new Voter { ElectionId = budget.ElectionId })
            .ToArray();
        await app.AddRowsAsync([batch, .. voters]);
        var ticks = voters.Select(voter => new Participation
        {
            BudgetId = budget.Id,
            VoterId = voter.Id,
            Channel = Channels.Paper,
        });
        var sheets = Enumerable
            .Range(0, ballots)
            .Select(number => new PaperBallot
            {
                BudgetId = budget.Id,
                BatchId = batch.Id,
                Number = $"{number}",
                Choices = PackedShares.Pack(budget.Split(cents)),
            });
        await app.AddRowsAsync([.. ticks, .. sheets]);
    }

    public static async Task<Election> ImportAsync(
        this TestApplication app,
        string slug,
        string path,
        CountOptions? options = null
    )
    {
        var imported = await app.Get<ElectionImport>()
            .ImportAsync(Actor.System, slug, [PbReader.ReadFile(path).File!], options: options);
        return (await app.Get<ElectionCatalog>().GetAsync(imported.Value))!;
    }

    public static async Task<PublishedElection> ResultOfAsync(this TestApplication app, Election election) =>
        (await app.Get<PublishedResults>().OfAsync(await app.ReloadAsync(election)))!;

    /// <summary>
    /// In a running portal, waits until every published election has been compared with the other rules.
    /// </summary>
    public static async Task WaitForComparisonsAsync(this TestApplication app)
    {
        await using var db = app.OpenDb();
        await Eventually.TrueAsync(
            async () => !await db.Set<StoredResult>().AnyAsync(row => !row.IsCompared),
            "the comparisons"
        );
        app.Get<ElectionCatalog>().Invalidate();
    }

    /// <summary>The files of a record, as text by path.</summary>
    public static Dictionary<string, string> Unzip(byte[] record)
    {
        using var zip = new ZipArchive(new MemoryStream(record));
        return zip.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var reader = new StreamReader(entry.Open(), Encoding.UTF8);
                return reader.ReadToEnd();
            }
        );
    }
}
