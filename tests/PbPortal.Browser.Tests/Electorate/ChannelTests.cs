using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PbPortal.Elections.Electorate;
using SmtpServer.Protocol;
using static Microsoft.Playwright.Assertions;
using static PbPortal.Browser.Tests.Electorate.ChannelStory;

namespace PbPortal.Browser.Tests.Electorate;

/// <summary>An election through each online channel, from the organiser's choice to the published result.</summary>
public sealed class ChannelTests(Chromium chromium)
{
    [Fact]
    public async Task An_election_by_access_codes()
    {
        await using var story = await StartAsync(chromium);
        var staff = story.Organiser;
        await staff.GetByLabel("Number of codes").FillAsync("12");
        await PressAsync(staff, "Issue codes");
        await Expect(staff.Locator("[data-code]")).ToHaveCountAsync(10);
        await staff.AssertAccessibleAsync();
        await staff.ShootAsync("voters-codes");
        var rows = (await SaveAsync(staff, "Save CSV for a mail merge"))
            .Trim()
            .Split('\n')
            .Skip(1)
            .Select(line => line.Trim().Split(','))
            .ToList();
        var letters = await story.NewPageAsync(phone: false);
        await letters.SetContentAsync(await SaveAsync(staff, "Save letters to print"));
        await Expect(letters.Locator(".code")).ToHaveTextAsync(rows.Select(row => row[^2]));
        Assert.Equal(
            12,
            Regex.Count(System.Text.Encoding.Latin1.GetString(await letters.PdfAsync()), @"/Type /Page\b")
        );
        await story.OpenAsync();

        var scanner = await story.NewPageAsync();
        var requests = new List<string>();
        scanner.Request += (_, request) => requests.Add(request.Url + request.Headers.GetValueOrDefault("referer"));
        await scanner.GotoAsync(rows[0][^1]);
        await Expect(scanner.GetByLabel("Voting code")).ToHaveValueAsync(rows[0][^2]);
        await Expect(scanner).ToHaveURLAsync(story.Portal.Url + "/e/test/sign-in");
        await AssertAccessibleInBothSchemesAsync(scanner, "sign-in-code");
        foreach (var language in (string[])["pl", "en"])
        {
            await scanner.Locator(".languages summary").ClickAsync();
            await scanner.Locator($"a[lang={language}]").ClickAsync();
            await Expect(scanner.Locator($"html[lang={language}] #code")).ToHaveValueAsync(rows[0][^2]);
        }

        await PressAsync(scanner, "Continue");
        await ChooseAsync(scanner, "Library");
        await CastAsync(scanner);
        Assert.DoesNotContain(requests, request => request.Contains(rows[0][^2], StringComparison.Ordinal));

        await EnterAsync(staff, "Find a voter", "B1-2");
        await Expect(staff.GetByRole(AriaRole.Region, new() { Name = "List of voters" }).Locator("tbody tr"))
            .ToHaveCountAsync(1);
        await PressAsync(staff, "B1-2");
        await PressAsync(staff, "Reissue code");
        await Expect(staff.Locator("[data-code]")).ToHaveCountAsync(11);
        await Expect(staff.GetByText(rows[1][^2])).ToHaveCountAsync(0);

        var plain = await story.NewPageAsync(scripts: false);
        await plain.GotoAsync("/e/test/vote");
        await ChooseAsync(plain, "Library");
        await FollowAsync(plain, "Sign in to cast it");
        await EnterAsync(plain, "Voting code", rows[1][^2]);
        await Expect(plain.GetByRole(AriaRole.Alert)).ToContainTextAsync("That code does not work");
        await EnterAsync(
            plain,
            "Voting code",
            (await staff.Locator("[data-code]").First.InnerTextAsync()).ToLowerInvariant()
        );
        await CastAsync(plain);

        await ConfirmAsync(staff, "Revoke B1");
        await Expect(staff.GetByText("With a working code: 0.")).ToBeVisibleAsync();
        await Expect(staff.Locator("[data-code]")).ToHaveCountAsync(0);
        await story.AssertPublishedAsync("Library", Channels.AccessCode, Channels.AccessCode);
    }

    [Fact]
    public async Task An_election_by_a_roll_of_email_addresses()
    {
        await using var story = await StartAsync(chromium);
        var staff = story.Organiser;
        await story.TickAsync("Access codes", on: false);
        await story.TickAsync("A roll of email addresses");
        await story.SaveWaysAsync();
        await story.ImportAsync(
            "Name;E-mail;District\nAnn;Ann@x.org;North\nBo;bo@x.org;South\nCy;gone@x.org;South",
            "Import 3 voters",
            "Added: 3."
        );
        await PressAsync(staff, "Bo");
        await staff.GetByRole(AriaRole.Dialog).GetByLabel("Email").FillAsync("bob@x.org");
        await staff.AssertAccessibleAsync();
        await staff.ShootAsync("voter-dialog");
        await PressAsync(staff, "Save voter");
        await Expect(staff.GetByRole(AriaRole.Cell, new() { Name = "bob@x.org" })).ToBeVisibleAsync();
        await story.OpenAsync();

        story.Smtp.Refusals["gone@x.org"] = new SmtpResponse(SmtpReplyCode.MailboxUnavailable, "No such mailbox");
        await staff.GotoAsync("/admin/e/test/mail");
        await ConfirmAsync(staff, "Send invitations");

        var ann = await story.NewPageAsync(scripts: false);
        await ann.GotoAsync((await story.Smtp.WaitForAsync("ann@x.org", "You can vote")).Link + "/vote");
        await ChooseAsync(ann, "Park");
        await FollowAsync(ann, "Sign in to cast it");
        await EnterAsync(ann, "Email address", "ann@x.org");
        await EnterAsync(ann, "Code from the mail", (await story.Smtp.WaitForAsync("ann@x.org", "sign-in code")).Code);
        await CastAsync(ann);
        await story.Smtp.WaitForAsync("ann@x.org", "Your ballot is cast");

        var bob = await story.NewPageAsync();
        await bob.GotoAsync("/e/test/sign-in");
        await EnterAsync(bob, "Email address", "bob@x.org");
        await EnterAsync(bob, "Code from the mail", "AAAA AAAA");
        await Expect(bob.GetByRole(AriaRole.Alert)).ToContainTextAsync("That code does not work");
        await AssertAccessibleInBothSchemesAsync(bob, "sign-in-mail");
        var link = (await story.Smtp.WaitForAsync("bob@x.org", "sign-in code")).Link;
        await (await story.NewPageAsync()).GotoAsync(link);
        await bob.GotoAsync(link);
        await Expect(bob.GetByLabel("Link from the mail")).ToBeHiddenAsync();
        await AssertAccessibleInBothSchemesAsync(bob, "sign-in-link");
        await PressAsync(bob, "Continue");
        await ChooseAsync(bob, "Park");
        await CastAsync(bob);

        await PressAsync(staff, "Refresh");
        await Expect(staff.GetByRole(AriaRole.Row, new() { Name = "gone@x.org" }))
            .ToContainTextAsync("550: No such mailbox");
        await staff.AssertAccessibleAsync();
        await staff.ShootAsync("mail");
        await story.AssertPublishedAsync("Park", Channels.EmailRoll, Channels.EmailRoll);
        await story.Smtp.WaitForAsync("bob@x.org", "The result is out");
    }

    [Fact]
    public async Task An_election_by_any_address_in_a_domain()
    {
        await using var story = await StartAsync(chromium, districts: false);
        await story.TickAsync("Access codes", on: false);
        await story.TickAsync("Any email address");
        await story.Organiser.GetByLabel("Only these domains").FillAsync("@School.org");
        await story.SaveWaysAsync();
        await story.OpenAsync();

        var page = await story.NewPageAsync();
        await page.GotoAsync("/e/test/sign-in");
        await EnterAsync(page, "Email address", "pupil@elsewhere.org");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("cannot vote here");
        await AssertAccessibleInBothSchemesAsync(page, "sign-in-any-email");
        await EnterAsync(page, "Email address", "pupil@school.org");

        var plain = await story.NewPageAsync(scripts: false);
        var link = (await story.Smtp.WaitForAsync("pupil@school.org", "sign-in code")).Link;
        await plain.GotoAsync(link);
        await EnterAsync(plain, "Link from the mail", link);
        await ChooseAsync(plain, "Trees");
        await CastAsync(plain);
        await story.AssertPublishedAsync("Trees", Channels.AnyEmail);
    }

    [Fact]
    public async Task An_election_by_the_citys_sign_in_beside_other_channels()
    {
        await using var city = await TestCityProvider.StartAsync();
        city.Accounts["ann"] = new()
        {
            ["adult"] = true,
            ["resident_id"] = 1001,
            ["ward"] = "North",
        };
        city.Accounts["child"] = new() { ["adult"] = false, ["resident_id"] = 1002 };
        await using var story = await StartAsync(chromium, settings: city.Settings);
        var staff = story.Organiser;
        await story.TickAsync("A roll of email addresses");
        await story.TickAsync("The city's sign-in");
        await staff.GetByLabel("Eligibility claim").FillAsync("adult");
        await staff.GetByLabel("District claim").FillAsync("ward");
        await staff.GetByLabel("Resident id claim").FillAsync("resident_id");
        await story.SaveWaysAsync();
        await story.ImportAsync(
            "Resident id,Name,Email,Language\n1001,Ann Smith,ann@x.org,en\n1002,Łucja <b>Żak</b>,,pl",
            "Import 2 voters",
            "Added: 2."
        );
        await PressAsync(staff, "Issue codes");
        var code = await staff.Locator("[data-code]").First.InnerTextAsync();
        await staff.AssertAccessibleAsync();
        await staff.ShootAsync("voters-mixed");
        var letters = await story.NewPageAsync(phone: false);
        await letters.SetContentAsync(await SaveAsync(staff, "Save letters to print"));
        await Expect(letters.Locator("article[lang=pl]"))
            .ToContainTextAsync(new Regex("Łucja <b>Żak</b>[^$]*Twój kod do głosowania"));
        await letters.ShootAsync("letters");
        await story.OpenAsync();

        var child = await story.NewPageAsync();
        await child.GotoAsync("/e/test/sign-in");
        await FollowAsync(child, "Sign in with your city account");
        await EnterAsync(child, "Account", "child");
        await Expect(child.GetByRole(AriaRole.Alert)).ToContainTextAsync("does not show that you may take part");
        await AssertAccessibleInBothSchemesAsync(child, "sign-in-mixed");

        var ann = await story.NewPageAsync(scripts: false);
        await ann.GotoAsync($"/e/test/vote/{story.Election.Budgets[1].Id}");
        await ChooseAsync(ann, "North benches");
        await FollowAsync(ann, "Sign in to cast it");
        await FollowAsync(ann, "Sign in with your city account");
        await EnterAsync(ann, "Account", "ann");
        await CastAsync(ann);

        await child.GotoAsync($"/e/test/sign-in?next=/e/test/vote/{story.Election.Budgets[1].Id}");
        await EnterAsync(child, "Voting code", code);
        await Expect(child.GetByText("Your earlier ballot stands").First).ToBeVisibleAsync();
        await story.AssertPublishedAsync("North benches", Channels.CitySignIn);
    }

    [Fact]
    public async Task An_organiser_is_stopped_before_she_loses_codes_or_voters_by_accident()
    {
        await using var story = await StartAsync(chromium);
        var staff = story.Organiser;
        await story.ImportAsync(
            "Resident id\n" + string.Join('\n', Enumerable.Range(1, 1001)),
            "Import 1,001 voters",
            "Added: 1,001."
        );
        await story.ImportAsync("Resident id\n1", "Import 1 voter", "The file leaves out 1,000");
        await PressAsync(staff, "Issue codes");
        Assert.Equal(1000, Regex.Count(await SaveAsync(staff, "Save letters to print"), "<article"));

        var asked = new TaskCompletionSource<string>();
        staff.Dialog += async (_, dialog) =>
        {
            await dialog.DismissAsync();
            asked.SetResult(dialog.Message);
        };
        await FollowAsync(staff, "Mail");
        Assert.Contains("not saved", await asked.Task.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal(1, Regex.Count(await SaveAsync(staff, "Save letters to print"), "<article"));
        await staff.ShootAsync("voters-many");

        await ConfirmAsync(staff, "Delete all");
        await Expect(staff.GetByText("There are none yet.")).ToBeVisibleAsync();
        await FollowAsync(staff, "Mail");
        await PressAsync(staff, "Send me a test mail");
        await Expect(staff.GetByText("was accepted")).ToBeVisibleAsync();
    }

    private static async Task ConfirmAsync(IPage page, string button)
    {
        await PressAsync(page, button);
        await page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();
    }

    private static async Task EnterAsync(IPage page, string label, string text)
    {
        await page.GetByLabel(label).FillAsync(text);
        await page.GetByLabel(label).PressAsync("Enter");
    }

    private static async Task<string> SaveAsync(IPage page, string button) =>
        await File.ReadAllTextAsync(
            await (await page.RunAndWaitForDownloadAsync(() => PressAsync(page, button))).PathAsync()
        );
}
