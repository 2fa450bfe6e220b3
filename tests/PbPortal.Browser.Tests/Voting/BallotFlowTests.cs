using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Voting;

public sealed class BallotFlowTests(Chromium chromium, SharedPortal shared) : IClassFixture<SharedPortal>
{
    private TestPortal Portal => shared.Portal;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_voter_fills_in_her_ballot_signs_in_casts_on_each_budget_and_finishes(bool phone)
    {
        var election = await shared.AddElectionAsync();
        var code = await Portal.IssueCodeAsync(election, "North");
        await using var visitor = await chromium.NewVisitorAsync(Portal, phone);
        var page = await visitor.NewPageAsync();
        var errors = new ConcurrentQueue<string>();
        page.PageError += (_, error) => errors.Enqueue(error);

        await page.GotoAsync($"/e/{election.Slug}");
        await page.GoAsync("Vote now", "Choose your projects");
        await Expect(page.GetByText("you will need your voting code")).ToBeVisibleAsync();
        await page.ChooseAsync("Park", "Trees");
        await Expect(page.Locator(".pick :checked + span b:visible")).ToHaveTextAsync(["Chosen", "Chosen"]);
        await Expect(page.Locator(".budgets small").Last).ToHaveTextAsync("District only");
        await ExpectNextStepInViewAsync(page);
        await page.GoAsync("Next: split", "Split your coin");
        await page.ExpectCentsAsync(("Park", 50), ("Trees", 50));
        await page.Slider("Park").FillAsync("70");
        await ExpectNextStepInViewAsync(page);
        await page.GoAsync("Next: review", "Review and cast");
        await page.Control("Sign in to cast it").ClickAsync();
        await page.EnterCodeAsync(code, "Review and cast");
        await Expect(page.Locator("tbody tr")).ToContainTextAsync(["70", "30"]);
        await Expect(page.Locator(".dock .uncast")).ToHaveTextAsync("Not cast yet");
        await ExpectNextStepInViewAsync(page);
        Assert.Empty(Portal.StoredBallots(election.Budgets[0]));

        await page.GoAsync("Cast my ballot", "Your ballot is cast");
        var receipt = await page.ReceiptCode().InnerTextAsync();
        await Expect(page.Locator(".budgets small")).ToHaveTextAsync(["Cast", "To do"]);
        await page.GoAsync("Next: North", "Choose your projects");
        await page.ChooseAsync("North benches");
        await page.GoAsync("Next: split", "Split your coin");
        await page.GoAsync("Next: review", "Review and cast");
        await page.GoAsync("Cast my ballot", "Your ballot is cast");
        await Expect(page.ReceiptCode()).ToHaveTextAsync(receipt);
        await Expect(page.Locator(".budgets small")).ToHaveTextAsync(["Cast", "Cast"]);

        await page.GoAsync("Finish", "You are signed out");
        await page.GoBackAsync();
        await page.ExpectHeadingAsync("Your receipt");
        Assert.DoesNotContain(receipt, await page.ContentAsync(), StringComparison.Ordinal);
        Assert.Equal(["pb-form"], (await visitor.CookiesAsync()).Select(cookie => cookie.Name));
        Assert.Equal(["Park 70, Trees 30"], Portal.StoredBallots(election.Budgets[0]));
        Assert.Equal(["North benches 100"], Portal.StoredBallots(election.Budgets[1]));
        Assert.Empty(errors);
    }

    [Fact]
    public async Task The_whole_flow_works_with_scripts_off()
    {
        var more = Seed.Budget(0, "", null, 0, ("Łąka", 1), ("Pond", 1), ("Stage", 1)).Projects;
        foreach (var project in more)
        {
            project.Code += "x";
        }

        var election = await shared.AddElectionAsync(e => e.Budgets[0].Projects.AddRange(more));
        var code = await Portal.IssueCodeAsync(election);
        await using var visitor = await chromium.NewVisitorAsync(Portal, phone: true, options =>
            options.JavaScriptEnabled = false
        );
        var page = await visitor.NewPageAsync();

        await page.GotoAsync($"/e/{election.Slug}/vote");
        await page.ChooseAsync("Park");
        await page.GetByLabel("Search").FillAsync("LAKA");
        await page.GetByLabel("Search").PressAsync("Enter");
        await Expect(page.Locator(".projects h2:visible")).ToHaveTextAsync(["Łąka"]);
        await page.ChooseAsync("Łąka");
        await page.Locator(".languages summary").ClickAsync();
        await page.GoAsync("Français", "Choisissez vos projets");
        await Expect(page.Locator("#q")).ToHaveValueAsync("LAKA");
        await page.Locator(".languages summary").ClickAsync();
        await page.GoAsync("English", "Choose your projects");
        await page.GoAsync("Details Łąka", "Łąka");
        await page.GoAsync("All projects", "Choose your projects");
        await page.ChooseAsync("Trees");
        await page.GoAsync("Next: split", "Split your coin");
        await page.SaveScreenshotsAsync("split-without-script");
        await page.GoAsync("Put them in order instead", "Put your projects in order");
        await page.Control("Move up: Trees").ClickAsync();
        await Expect(page.Locator(".ranking h2")).ToHaveTextAsync(["Park", "Trees", "Łąka"]);
        await page.GoAsync("Use sliders instead", "Split your coin");
        await page.ExpectCentsAsync(("Park", 50), ("Trees", 33), ("Łąka", 17));
        await page.Slider("Park").FillAsync("10");
        await page.Cents("Trees").FillAsync("23");
        await page.GoAsync("Next: review", "Review and cast");
        await page.Control("Sign in to cast it").ClickAsync();
        await page.EnterCodeAsync(code, "Review and cast");
        await page.GoAsync("Cast my ballot", "Your ballot is cast");

        Assert.Equal(["Park 20, Trees 46, Łąka 34"], Portal.StoredBallots(election.Budgets[0]));
    }

    [Fact]
    public async Task The_whole_flow_works_with_the_keyboard_alone()
    {
        var election = await shared.AddElectionAsync();
        var code = await Portal.IssueCodeAsync(election);
        await using var visitor = await chromium.NewVisitorAsync(Portal);
        var page = await visitor.NewPageAsync();

        await page.GotoAsync($"/e/{election.Slug}/vote");
        await TabToAsync(page.Control("Skip to the content"), "Enter");
        await TabToAsync(page.Choice("Library"), "Space");
        await TabToAsync(page.Choice("Park"), "Space", "Enter");
        await page.ExpectHeadingAsync("Split your coin");
        await TabToAsync(page.Slider("Park"), "ArrowRight", "ArrowRight", "ArrowRight");
        await Expect(page.Slider("Library")).ToHaveAttributeAsync("aria-valuetext", "47 of 100 cents");
        await TabToAsync(page.Control("Next: review"), "Enter");
        await page.ExpectHeadingAsync("Review and cast");
        await TabToAsync(page.Control("Sign in to cast it"), "Enter");
        await page.ExpectHeadingAsync("Sign in");
        await TabToAsync(page.GetByLabel("Voting code"));
        await page.Keyboard.TypeAsync($"{code}\n");
        await page.ExpectHeadingAsync("Review and cast");
        await TabToAsync(page.Control("Cast my ballot"), "Enter");
        await page.ExpectHeadingAsync("Your ballot is cast");

        Assert.Equal(["Park 53, Library 47"], Portal.StoredBallots(election.Budgets[0]));
    }

    [Fact]
    public async Task Sliders_locks_undo_and_ranking_answer_without_the_server()
    {
        var election = await shared.AddElectionAsync(e =>
        {
            e.MaxCents = 80;
            e.MaxProjects = 3;
        });
        await using var visitor = await chromium.NewVisitorAsync(Portal, phone: true);
        var page = await visitor.NewPageAsync();
        await page.GotoAsync($"/e/{election.Slug}/vote");
        await page.ChooseAsync("Park");
        await Expect(page.Locator(".dock")).ToContainTextAsync("Choose 1 more to go on.");
        await page.ChooseAsync("Library", "Cycle lane", "Trees");
        await page.Control("Next: split").ClickAsync();
        await Expect(page.Locator(".dock")).ToContainTextAsync("Too many: remove 1 to go on.");
        await page.Choice("Cycle lane").UncheckAsync();
        await page.GoAsync("Next: split", "Split your coin");
        await visitor.SetOfflineAsync(true);

        await page.Cents("Park").FillAsync("40");
        await page.Cents("Library").FillAsync("10");
        await page.ExpectCentsAsync(("Park", 40), ("Library", 10), ("Trees", 30));
        await Expect(page.Locator(".dock")).ToContainTextAsync("Cents left: 20");
        await page.Control("Lock this share: Park").ClickAsync();
        await page.Slider("Library").FillAsync("80");
        await page.ExpectCentsAsync(("Park", 40), ("Library", 59), ("Trees", 1));
        await Expect(page.Locator(".dock")).ToContainTextAsync("The rest is locked.");
        await page.Control("Split equally").ClickAsync();
        await page.ExpectCentsAsync(("Park", 40), ("Library", 30), ("Trees", 30));
        await page.Control("Undo").ClickAsync();
        await page.Control("One cent more for Trees").ClickAsync();
        await page.ExpectCentsAsync(("Park", 40), ("Library", 58), ("Trees", 2));
        await Expect(page.Locator(".dock [data-slices] circle[stroke-dasharray='576 1000']")).ToHaveCountAsync(1);

        await visitor.SetOfflineAsync(false);
        await page.GoAsync("Put them in order instead", "Put your projects in order");
        await visitor.SetOfflineAsync(true);
        await page.Control("Move up: Trees").ClickAsync();
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".ranking h2")).ToHaveTextAsync(["Trees", "Library", "Park"]);
        await visitor.SetOfflineAsync(false);
        await page.GoAsync("Next: review", "Review and cast");
        await Expect(page.Locator("tbody th")).ToContainTextAsync(["Trees", "Library", "Park"]);
        await Expect(page.Locator("tbody td")).ToHaveTextAsync(["50", "33", "17"]);
    }

    [Fact]
    [Slow]
    public async Task A_draft_survives_reload_the_back_button_a_restart_and_an_expired_sign_in()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync();
        var code = await portal.IssueCodeAsync(election);
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await visitor.NewPageAsync();
        await page.GotoAsync("/e/test/vote");
        await page.ChooseAsync("Park");
        await page.Control("Sign in now").ClickAsync();
        await page.EnterCodeAsync(code, "Choose your projects");

        await page.ChooseAsync("Trees");
        await page.ReloadAsync();
        await page.GoAsync("Next: split", "Split your coin");
        await page.Slider("Park").FillAsync("80");
        await page.GoBackAsync();
        await Expect(page.Locator("[name=p]:checked")).ToHaveCountAsync(2);
        await page.GoAsync("Next: split", "Split your coin");
        await page.ExpectCentsAsync(("Park", 80), ("Trees", 20));

        await portal.StopAsync();
        await page.Slider("Trees").FillAsync("35");
        await portal.RestartAsync();
        await page.ReloadAsync();
        await page.ExpectCentsAsync(("Park", 65), ("Trees", 35));
        await page.GoAsync("Next: review", "Review and cast");

        portal.Clock.Advance(TimeSpan.FromHours(13));
        await page.GoAsync("Cast my ballot", "Sign in again to go on");
        await page.InspectAsync("signed-out", Inspection.AlsoDarkAndNarrow);
        await page.Control("Sign in").ClickAsync();
        await page.EnterCodeAsync(code, "Review and cast");
        await portal.RestartAsync();
        await page.GoAsync("Cast my ballot", "Your ballot is cast");

        Assert.Equal(["Park 65, Trees 35"], portal.StoredBallots(election.Budgets[0]));
    }

    private static async Task ExpectNextStepInViewAsync(IPage page)
    {
        foreach (var part in (string[])[".dock .coin", ".dock .uncast", ".dock button"])
        {
            await Expect(page.Locator(part)).ToBeInViewportAsync();
        }
    }

    private static async Task TabToAsync(ILocator control, params string[] keys)
    {
        const string HasFocus = "control => control === document.activeElement";
        for (var presses = 0; !await control.EvaluateAsync<bool>(HasFocus); presses++)
        {
            Assert.True(presses < 60, $"Tab never reaches {control}.");
            await control.Page.Keyboard.PressAsync("Tab");
        }

        foreach (var key in keys)
        {
            await control.Page.Keyboard.PressAsync(key);
        }
    }
}
