using Microsoft.Extensions.Options;
using Microsoft.Playwright;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Electorate;

/// <summary>
/// A draft election on a portal with a mail server, its organiser on the voters tab, and the steps that every channel
/// shares.
/// </summary>
internal sealed class ChannelStory(Chromium chromium, TestPortal portal, TestMailServer smtp, Election election)
    : IAsyncDisposable
{
    private readonly List<IBrowserContext> _visitors = [];

    public TestPortal Portal => portal;

    public TestMailServer Smtp => smtp;

    public Election Election => election;

    public IPage Organiser { get; private set; } = null!;

    public static async Task<ChannelStory> StartAsync(
        Chromium chromium,
        bool districts = true,
        Dictionary<string, string?>? settings = null
    )
    {
        var smtp = new TestMailServer();
        var portal = await TestPortal.StartAsync(settings: smtp.Settings.Concat(settings ?? []).ToDictionary());

        // The port is known only now.
        portal.Get<IOptions<PortalOptions>>().Value.PublicUrl = new Uri(portal.Url);
        var election = await portal.AddElectionAsync(adjust: draft =>
        {
            draft.State = ElectionState.Draft;
            draft.Budgets.RemoveAll(budget => !districts && budget.District is not null);
        });
        var story = new ChannelStory(chromium, portal, smtp, election);
        story.Organiser = await story.NewPageAsync(phone: false);
        await story.Organiser.Context.SignInAsync(portal, await portal.AddStaffAsync(election));
        await story.Organiser.GotoAsync("/admin/e/test/voters");
        return story;
    }

    public static Task PressAsync(IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    public static Task FollowAsync(IPage page, string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    /// <summary>From the list of projects to the review, with the whole coin on one project.</summary>
    public static async Task ChooseAsync(IPage page, string project)
    {
        await page.GetByRole(AriaRole.Checkbox, new() { Name = $"Choose {project}" }).CheckAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Next" }).First.ClickAsync();
        await page.ArriveAsync("/(split|review)$");
        if (page.Url.EndsWith("/split", StringComparison.Ordinal))
        {
            await PressAsync(page, "Next: review");
        }
    }

    public static async Task CastAsync(IPage page)
    {
        await PressAsync(page, "Cast my ballot");
        await Expect(page.Locator("[data-receipt-code]")).ToBeVisibleAsync();
    }

    public static async Task AssertAccessibleInBothSchemesAsync(IPage page, string shot)
    {
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await page.AssertAccessibleAsync();
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
        await page.AssertAccessibleAsync();
        await page.ShootAsync(shot);
    }

    public async Task<IPage> NewPageAsync(bool phone = true, bool scripts = true)
    {
        _visitors.Add(await chromium.NewVisitorAsync(portal, phone, options => options.JavaScriptEnabled = scripts));
        return await _visitors[^1].NewPageAsync();
    }

    public async Task TickAsync(string way, bool on = true) =>
        await Organiser.GetByRole(AriaRole.Checkbox, new() { Name = way }).SetCheckedAsync(on);

    public async Task SaveWaysAsync()
    {
        await PressAsync(Organiser, "Save ways to vote");
        await Expect(Organiser.GetByText("Saved.")).ToBeVisibleAsync();
    }

    public async Task ImportAsync(string csv, string button, string answer)
    {
        await Organiser
            .Locator("[data-import=voters] input[type=file]")
            .UploadAsync("roll.csv", System.Text.Encoding.UTF8.GetBytes(csv));
        await PressAsync(Organiser, button);
        await Expect(Organiser.GetByText(answer)).ToBeVisibleAsync();
    }

    public async Task OpenAsync() =>
        Assert.Empty((await portal.Get<Opening>().OpenAsync(Actor.System, election.Id)).Problems);

    /// <summary>Lets the deadline pass, and checks the public page and how many came by each channel.</summary>
    public async Task AssertPublishedAsync(string winner, params Channels[] ballots)
    {
        await portal.MoveToDeadlineAsync(election);
        await Eventually.TrueAsync(
            async () => (await portal.ReloadAsync(election)).State == ElectionState.Published,
            "publication"
        );
        var page = await NewPageAsync();
        await page.GotoAsync("/e/test/results");
        await Expect(page.Locator("[data-funded] li > a").First).ToContainTextAsync(winner);
        await using var db = portal.OpenDb();
        Assert.Equal(ballots, db.Participations.Select(vote => vote.Channel).Order());
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var visitor in _visitors)
        {
            await visitor.DisposeAsync();
        }

        await portal.DisposeAsync();
        await smtp.DisposeAsync();
    }
}
