using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Results;

public sealed class RecountPageTests(Chromium chromium)
{
    private const string RecordField = "The record (a .zip file)";

    [Fact]
    public async Task A_doubter_saves_the_page_and_recounts_offline_with_her_tracker()
    {
        const string Hostile = "<img src=x onerror=alert(1)>{0}</script>";
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync(adjust: election =>
        {
            election.Title = Hostile;
            election.Budgets[0].Name = Hostile;
            election.Budgets[0].Projects[3].Name = Hostile;
        });
        await portal.CastUsualBallotsAsync(election);
        await portal.AddPaperAsync(election.Budgets[0], ballots: 1, spoiled: 0, missing: 2, 0, 100);
        await portal.PassDeadlineAsync(election);
        await using var db = portal.OpenDb();
        var north = election.Budgets[1].Id;
        var tracker = await db.Trackers.Where(row => row.BudgetId == north).Select(row => row.Value).FirstAsync();
        using var client = portal.NewClient();
        using var folder = new TempFolder();
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await visitor.NewPageAsync();

        await page.GotoAsync("/e/test/results");
        var fingerprint = await page.Locator("#fingerprint").InnerTextAsync();
        await page.GoAsync("Check it in your browser", "Recount an election");
        await page.InspectAsync("recount", Inspection.AlsoDarkAndNarrow);
        var saved = await page.RunAndWaitForDownloadAsync(() => page.Link("Save this page").ClickAsync());
        await saved.SaveAsAsync(folder.File(saved.SuggestedFilename));

        var requests = new ConcurrentQueue<string>();
        visitor.Request += (_, request) => requests.Enqueue(new Uri(request.Url).Scheme);
        await visitor.SetOfflineAsync(true);
        await page.GotoAsync(new Uri(folder.File("recount.html")).AbsoluteUri);
        await page.Field(RecordField).UploadAsync("record.zip", await client.GetByteArrayAsync("/e/test/record.zip"));
        await page.FillInAsync(
            ("Its fingerprint (optional)", $" {fingerprint.ToUpperInvariant()} "),
            ("Your tracker (optional)", tracker.ToLowerInvariant().Insert(4, "-"))
        );
        await page.Button("Recount").ClickAsync();

        await page.ExpectTextAsync("What could be recounted agrees with the record");
        await page.ExpectTextAsync("Your tracker is listed for: North.");
        await page.ExpectTextAsync("fewer paper ballots were found than voters were ticked off. The difference is 2.");
        await page.ExpectTextAsync("The record has the fingerprint that you gave.");
        await page.ExpectTextAsync($"“{Hostile}”: counted again by");
        await page.ExpectTextAsync("That the winners of “South” follow from its ballots. So few people voted");
        await page.Locator("#report summary").First.ClickAsync();
        await Expect(page.Locator("#report ol").First.Locator("li"))
            .ToHaveTextAsync([$"{Hostile} 200 EUR", "Cycle lane 300 EUR", "Library 400 EUR"]);
        await page.InspectAsync("recount-report", Inspection.AlsoDark);
        await Expect(page.Locator("img")).ToHaveCountAsync(0);
        await Expect(page.Link("Save this page")).ToBeHiddenAsync();
        Assert.All(requests, scheme => Assert.Contains(scheme, (string[])["file", "blob"]));
    }

    [Fact]
    public async Task Each_slip_gets_its_cause_in_her_language()
    {
        var record = await File.ReadAllBytesAsync(
            Path.Combine(TestFiles.Root, "tests", "fixtures", "1.0.0", "record.zip")
        );
        await using var portal = await TestPortal.StartAsync();
        await using var visitor = await chromium.NewVisitorAsync(portal);
        var page = await visitor.NewPageAsync();
        await page.GotoAsync("/recount");

        await page.Button("Recount").ClickAsync();
        await Expect(page.GetByText("Choose the record first.")).ToBeVisibleAsync();
        await RecountAsync(page, "<html>"u8.ToArray(), "It is not a zip file.");
        await RecountAsync(page, record[..(record.Length / 2)], "damaged or cut short");
        await page.InspectAsync("recount-unreadable");
        await page.FillInAsync(("Its fingerprint (optional)", "abc"), ("Your tracker (optional)", "0000000000000000"));
        await RecountAsync(page, record, "This tracker is not in the list.");
        await page.ExpectTextAsync("What you typed is no fingerprint.");
        await page.FillInAsync("Its fingerprint (optional)", new string('a', 64));
        await RecountAsync(page, record, "This record fails the check");
        await Expect(page.Locator("#report")).Not.ToContainTextAsync("What this shows");
        await page.InspectAsync("recount-failed");

        await page.GotoAsync("/recount?lang=pl");
        await page.Locator("#record").UploadAsync("record.zip", record);
        await page.Button("Przelicz").ClickAsync();
        await page.InspectAsync("recount-pl", showing: "dają tych samych zwycięzców");
    }

    /// <summary>With <c>-diagnostics</c> it prints the time from the press to the report, which is not judged.</summary>
    [Fact]
    [Slow]
    public async Task Lodz_is_recounted_with_its_progress_shown()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.ImportAsync("lodz", TestFiles.RealElection("Poland_Lodz_2022.pb"));
        await portal.WaitForComparisonsAsync();
        using var client = portal.NewClient();
        await using var visitor = await chromium.NewVisitorAsync(portal);
        var page = await visitor.NewPageAsync();
        await page.GotoAsync("/e/lodz/results/council");
        await page.InspectAsync("lodz-council", showing: "compared with “The official result”");
        await page.GotoAsync("/recount");
        await page.Field(RecordField).UploadAsync("record.zip", await client.GetByteArrayAsync("/e/lodz/record.zip"));
        await page.EvaluateAsync(
            """
            window.shown = new Set();
            const bar = document.querySelector('progress');
            new MutationObserver(() => shown.add(bar.value)).observe(bar, { attributes: true });
            """
        );

        var clock = Stopwatch.StartNew();
        await page.Button("Recount").ClickAsync();
        await page.WaitForSelectorAsync("#report h2");
        TestContext.Current.SendDiagnosticMessage($"The recount took {clock.ElapsedMilliseconds} ms.");

        await page.InspectAsync("recount-lodz", showing: "the ballots (90,494) give the same winners");
        Assert.InRange(await page.EvaluateAsync<int>("shown.size"), 3, int.MaxValue);
    }

    private static async Task RecountAsync(IPage page, byte[] file, string expected)
    {
        await page.Field(RecordField).UploadAsync("record.zip", file);
        await page.Button("Recount").ClickAsync();
        await page.ExpectTextAsync(expected);
    }
}
