using Microsoft.Playwright;
using PbPortal.Elections;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Voting;

public sealed class OtherBrowserTests(Chromium chromium)
{
    [Fact]
    [Slow]
    public async Task A_ballot_is_cast_in_Firefox()
    {
        await AssertCastsAsync("vote-in-firefox.js", ChildProcess.Need("firefox-esr"));
    }

    [Fact]
    [Slow]
    public async Task A_ballot_is_cast_in_WebKit()
    {
        var port = LoopbackPort.Reserve();
        string[] line = [ChildProcess.Need("xvfb-run"), "-a", ChildProcess.Need("WebKitWebDriver"), $"--port={port}"];
        using var driver = await ChildProcess.ServeAsync(port, line);

        await AssertCastsAsync("vote-in-webkit.js", $"http://127.0.0.1:{port}");
    }

    [Fact]
    public async Task A_browser_without_inset_gets_the_plain_form_and_can_reach_its_buttons()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync();
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        await visitor.AddInitScriptAsync("CSS.supports = (property) => property !== 'inset'");
        await visitor.RouteAsync("**/*.css*", async route =>
        {
            var styles = await (await route.FetchAsync()).TextAsync();
            var body = styles.Replace("inset:", "unknown:", StringComparison.Ordinal);
            await route.FulfillAsync(new() { Body = body, ContentType = "text/css" });
        });
        var page = await visitor.NewPageAsync();
        await page.GotoAsync("/e/test/sign-in");
        await page.EnterCodeAsync(await portal.IssueCodeAsync(election), "Choose");

        await Expect(page.Locator("html.scripted")).ToHaveCountAsync(0);
        await Expect(page.Control("Next: split")).ToBeInViewportAsync(new() { Ratio = 1 });
        await page.ChooseAndReviewAsync("Park");
        await page.CastAsync();

        Assert.Equal(["Park 100"], portal.StoredBallots(election.Budgets[0]));
    }

    [Fact]
    public async Task A_draft_and_a_kiosk_end_by_the_clock_and_not_when_the_browser_is_closed()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddPaperElectionAsync();
        await using var visitor = await chromium.NewVisitorAsync(portal);
        var page = await visitor.NewPageAsync();
        await page.GotoAsync($"/e/test/vote/{election.Budgets[0].Id}");

        await page.ChooseAsync("Park");
        Assert.Equal(2, await HoursLeftAsync(visitor, "pb-draft-"));
        await page.GoAsync("Next: split", "Split your coin");
        Assert.Equal(2, await HoursLeftAsync(visitor, "pb-draft-"));

        await visitor.SignInAsync(portal, await portal.AddStaffAsync());
        await page.GotoAsync("/e/test/kiosk");
        await page.Locator("main form button").First.ClickAsync();
        await Expect(page.Locator("input[name=code]")).ToBeVisibleAsync();
        Assert.Equal(16, await HoursLeftAsync(visitor, "pb-kiosk"));
    }

    private static async Task<double> HoursLeftAsync(IBrowserContext visitor, string prefix)
    {
        var cookie = (await visitor.CookiesAsync()).Single(one =>
            one.Name.StartsWith(prefix, StringComparison.Ordinal)
        );
        return Math.Round((cookie.Expires - DateTimeOffset.UtcNow.ToUnixTimeSeconds()) / 3600);
    }

    private static async Task AssertCastsAsync(string script, string browser)
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync();
        var link = portal.Url + ElectionPaths.SignInWithCode("test", await portal.IssueCodeAsync(election));

        await ChildProcess.RunAsync(ChildProcess.Script(script, browser, link));

        Assert.Equal(["Park 60, Library 40"], portal.StoredBallots(election.Budgets[0]));
    }
}
