using Microsoft.Playwright;
using PbPortal.Elections.Demo;
using PbPortal.Elections.Electorate;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Results;

public sealed class ReadingResultsTests(Chromium chromium)
{
    [Fact]
    [Slow]
    public async Task A_resident_with_a_phone_learns_why_the_favourite_of_a_real_city_lost()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.ImportAsync("lodz", TestFiles.RealElection("Poland_Lodz_2022.pb"));
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await visitor.NewPageAsync();

        await page.GotoAsync("/e/lodz/results");
        await page.InspectAsync("lodz-results");
        await page.Locator(".spotlight a").ClickAsync();
        await Expect(page.Locator("h1")).ToContainTextAsync("Strefa21");
        await Expect(page.Locator(".spotlight")).ToContainTextAsync("830,457 short");
        await page.InspectAsync("lodz-loser");
        await page.GetByRole(AriaRole.Link, new() { Name = "See round" }).ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Round 49 of 56");
        await Expect(page.Locator(".standings li:visible")).ToHaveCountAsync(10);
        await page.InspectAsync("lodz-round");
        await page.GetByText("The same as a table").ClickAsync();
        await Expect(page.Locator(".standings-table tbody tr"))
            .ToHaveCountAsync(await page.Locator(".standings li").CountAsync());
        await page.AssertAccessibleAsync();
    }

    [Fact]
    [Slow]
    public async Task The_demo_can_be_read_in_any_language_and_printed_whole_and_its_organiser_sees_every_rule()
    {
        await using var portal = await TestPortal.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:Demo"] = "true" }
        );
        await DemoTown.SeedAsync(portal.Services, TextWriter.Null);
        await portal.WaitForComparisonsAsync();
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await visitor.NewPageAsync();

        (string Path, string Name)[] pages =
        [
            ("results", "demo-results"),
            ("how-it-works", "how-it-works"),
            ("results/coin", "coin-signed-out"),
            ("results/tracker", "tracker"),
        ];
        foreach (var (path, name) in pages)
        {
            await page.GotoAsync($"/e/demo-past/{path}");
            await page.InspectAsync(name);
        }

        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await page.GotoAsync("/e/demo-past/results?lang=pl");
        await page.InspectAsync("demo-results-pl-dark");
        var folded = page.Locator(".results details a").First;
        await Expect(folded).ToBeHiddenAsync();
        await page.EmulateMediaAsync(new() { Media = Media.Print, ColorScheme = ColorScheme.Light });
        Assert.True(await folded.EvaluateAsync<bool>("link => link.checkVisibility()"));

        await page.EmulateMediaAsync(new() { Media = Media.Screen });
        await visitor.SignInAsync(portal, await portal.AddStaffAsync());
        await page.GotoAsync("/admin/e/demo-past/results");
        await Expect(page.Locator(".admin-table").First.Locator("tbody tr")).ToHaveCountAsync(10);
        await Expect(page.GetByText("Being counted")).ToHaveCountAsync(0);
        await page.InspectAsync("admin-results");
    }

    [Fact]
    public async Task With_scripts_off_a_voter_steps_through_the_count_and_follows_her_own_coin()
    {
        await using var portal = await TestPortal.StartAsync();
        var photo = new Picture
        {
            ContentType = "image/gif",
            Content = Convert.FromBase64String("R0lGODlhAQABAIAAAGaZZgAAACwAAAAAAQABAAACAkQBADs="),
        };
        await portal.AddRowsAsync(photo);
        var election = await portal.AddElectionAsync(adjust: election =>
        {
            var trees = election.Budgets[0].Projects[3];
            trees.PhotoId = photo.Id;
            trees.PhotoAlt = "Young limes";
        });
        await portal.CastUsualBallotsAsync(election);
        var issued = (await portal.Get<AccessCodes>().IssueAsync(Actor.System, election.Id, 1)).Value[0];
        var receipt = ReceiptCode.New();
        await using (var db = portal.OpenDb())
        {
            var voter = (await db.Voters.FindAsync(issued.VoterId))!;
            await portal.CastAsync(voter, election.Budgets[0], election.Budgets[0].Split(20, 0, 0, 80), receipt);
        }

        Assert.Equal(ElectionState.Published, (await portal.PassDeadlineAsync(election)).State);
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true, options =>
            options.JavaScriptEnabled = false
        );
        var page = await visitor.NewPageAsync();

        await page.GotoAsync("/e/test/results");
        await Expect(page.Locator("[data-funded]").First.GetByAltText("Young limes")).ToBeVisibleAsync();
        await page.SaveScreenshotsAsync("small-results");
        await page.Link("Round by round").ClickAsync();
        await page.Link("Next").ClickAsync();
        await Expect(page.Locator(".spotlight")).ToContainTextAsync("“Cycle lane” is closest");
        await page.Link("Next").ClickAsync();
        await Expect(page.Locator(".spotlight")).ToContainTextAsync("from the common remainder");
        await page.Link("All results").ClickAsync();
        await page.Link("Follow your coin").ClickAsync();
        await page.Link("Sign in").ClickAsync();
        await page.GetByLabel("Voting code").FillAsync(issued.Code);
        await page.Button("Continue").ClickAsync();
        await page.GetByLabel("Receipt code").FillAsync(receipt.Text);
        await page.Button("Follow the coin").ClickAsync();
        await Expect(page.Locator(".trail .number:not(th)")).ToContainTextAsync(["22.22", "0.00", "16.24", "38.46"]);
        await page.SaveScreenshotsAsync("own-coin");

        await page.Link("City-wide").ClickAsync();
        await page.GetByLabel("Library").FillAsync("3");
        await page.Button("Follow the coin").ClickAsync();
        await Expect(page.Locator(".trail .number:not(th)")).ToContainTextAsync(["38.46", "0.00", "38.46"]);
        await page.SaveScreenshotsAsync("made-up-coin");
    }
}
