using Microsoft.Playwright;
using PbPortal.Elections.Demo;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Results;

public sealed class ReadingResultsTests(Chromium chromium)
{
    [Fact]
    public async Task A_resident_with_a_phone_learns_why_the_favourite_of_a_real_city_lost()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.ImportAsync("lodz", TestFiles.RealElection("Poland_Lodz_2022.pb"));
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await visitor.NewPageAsync();

        await page.GotoAsync("/e/lodz/results");
        await CheckAsync(page, "lodz-results");
        await page.Locator(".spotlight a").ClickAsync();
        await Expect(page.Locator("h1")).ToContainTextAsync("Strefa21");
        await Expect(page.Locator(".spotlight")).ToContainTextAsync("830,457 short");
        await CheckAsync(page, "lodz-loser");
        await page.GetByRole(AriaRole.Link, new() { Name = "See round" }).ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Round 49 of 56");
        await Expect(page.Locator(".standings li:visible")).ToHaveCountAsync(10);
        await CheckAsync(page, "lodz-round");
        await page.GetByText("The same as a table").ClickAsync();
        await Expect(page.Locator(".standings-table tbody tr"))
            .ToHaveCountAsync(await page.Locator(".standings li").CountAsync());
        await page.AssertAccessibleAsync();
    }

    [Fact]
    public async Task The_demo_can_be_read_in_any_language_and_printed_whole_and_its_organiser_sees_every_rule()
    {
        await using var portal = await TestPortal.StartAsync(
            settings: new Dictionary<string, string?> { ["Portal:Demo"] = "true" }
        );
        await DemoTown.SeedAsync(portal.Services, TextWriter.Null);
        await portal.WaitForComparisonsAsync();
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await visitor.NewPageAsync();

        foreach (
            var (path, name) in ((string, string)[])
                [
                    ("results", "demo-results"),
                    ("how-it-works", "how-it-works"),
                    ("results/coin", "coin-signed-out"),
                    ("results/tracker", "tracker"),
                ]
        )
        {
            await page.GotoAsync($"/e/demo-past/{path}");
            await CheckAsync(page, name);
        }

        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await page.GotoAsync("/e/demo-past/results?lang=pl");
        await CheckAsync(page, "demo-results-pl-dark");
        var folded = page.Locator(".results details a").First;
        await Expect(folded).ToBeHiddenAsync();
        await page.EmulateMediaAsync(new() { Media = Media.Print, ColorScheme = ColorScheme.Light });
        Assert.True(await folded.EvaluateAsync<bool>("link => link.checkVisibility()"));

        await page.EmulateMediaAsync(new() { Media = Media.Screen });
        await visitor.SignInAsync(portal, await portal.AddStaffAsync());
        await page.GotoAsync("/admin/e/demo-past/results");
        await Expect(page.Locator(".admin-table").First.Locator("tbody tr")).ToHaveCountAsync(10);
        await Expect(page.GetByText("Being counted")).ToHaveCountAsync(0);
        await CheckAsync(page, "admin-results");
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
            (election.Budgets[0].Projects[3].PhotoId, election.Budgets[0].Projects[3].PhotoAlt) = (
                photo.Id,
                "Young limes"
            )
        );
        await portal.CastUsualBallotsAsync(election);
        var issued = (await portal.Get<AccessCodes>().IssueAsync(Actor.System, election.Id, 1)).Value[0];
        var receipt = Elections.Casting.ReceiptCode.New();
        await using (var db = portal.OpenDb())
        {
            await portal.CastAsync(
                (await db.Voters.FindAsync(issued.VoterId))!,
                election.Budgets[0],
                election.Budgets[0].Split(20, 0, 0, 80),
                receipt
            );
        }

        Assert.Equal(ElectionState.Published, (await portal.PassDeadlineAsync(election)).State);
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true, options =>
            options.JavaScriptEnabled = false
        );
        var page = await visitor.NewPageAsync();
        Task ClickAsync(AriaRole role, string name) =>
            page.GetByRole(role, new() { Name = name, Exact = true }).ClickAsync();

        await page.GotoAsync("/e/test/results");
        await Expect(page.Locator("[data-funded]").First.GetByAltText("Young limes")).ToBeVisibleAsync();
        await page.ShootAsync("small-results");
        await ClickAsync(AriaRole.Link, "Round by round");
        await ClickAsync(AriaRole.Link, "Next");
        await Expect(page.Locator(".spotlight")).ToContainTextAsync("“Cycle lane” is closest");
        await ClickAsync(AriaRole.Link, "Next");
        await Expect(page.Locator(".spotlight")).ToContainTextAsync("from the common remainder");
        await ClickAsync(AriaRole.Link, "All results");
        await ClickAsync(AriaRole.Link, "Follow your coin");
        await ClickAsync(AriaRole.Link, "Sign in");
        await page.GetByLabel("Voting code").FillAsync(issued.Code);
        await ClickAsync(AriaRole.Button, "Continue");
        await page.GetByLabel("Receipt code").FillAsync(receipt.Text);
        await ClickAsync(AriaRole.Button, "Follow the coin");
        await Expect(page.Locator(".trail .number:not(th)")).ToContainTextAsync(["22.22", "0.00", "16.24", "38.46"]);
        await page.ShootAsync("own-coin");

        await ClickAsync(AriaRole.Link, "City-wide");
        await page.GetByLabel("Library").FillAsync("3");
        await ClickAsync(AriaRole.Button, "Follow the coin");
        await Expect(page.Locator(".trail .number:not(th)")).ToContainTextAsync(["38.46", "0.00", "38.46"]);
        await page.ShootAsync("made-up-coin");
    }

    private static async Task CheckAsync(IPage page, string name)
    {
        await page.ShootAsync(name);
        await page.AssertAccessibleAsync();
    }
}
