using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SmtpServer.Protocol;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Electorate;

/// <summary>An election through each online channel, from the organiser's choice to the published result.</summary>
public sealed class ChannelTests(Chromium chromium)
{
    [Fact]
    public async Task An_election_by_access_codes()
    {
        await using var story = await ChannelStory.StartAsync(chromium);
        var staff = story.Organiser;
        await staff.GetByLabel("Number of codes").FillAsync("12");
        await staff.Button("Issue codes").ClickAsync();
        await Expect(staff.Locator("[data-code]")).ToHaveCountAsync(10);
        await staff.InspectAsync("voters-codes");
        var issued = ReadMailMerge(await staff.DownloadAsync("Save CSV for a mail merge"));
        var (firstCode, firstLink) = issued[0];
        var secondCode = issued[1].Code;
        var letters = await story.NewPageAsync(phone: false);
        await letters.SetContentAsync(await staff.DownloadAsync("Save letters to print"));
        await Expect(letters.Locator(".code")).ToHaveTextAsync(issued.Select(row => row.Code));
        Assert.Equal(12, Regex.Count(Encoding.Latin1.GetString(await letters.PdfAsync()), @"/Type /Page\b"));
        await story.OpenElectionAsync();

        var scanner = await story.NewPageAsync();
        var requests = new ConcurrentQueue<string>();
        scanner.Request += (_, request) => requests.Enqueue(request.Url + request.Headers.GetValueOrDefault("referer"));
        await scanner.GotoAsync(firstLink);
        await Expect(scanner.GetByLabel("Voting code")).ToHaveValueAsync(firstCode);
        await Expect(scanner).ToHaveURLAsync(story.Portal.Url + "/e/test/sign-in");
        await scanner.InspectAsync("sign-in-code", Inspection.AlsoDark);
        foreach (var language in (string[])["pl", "en"])
        {
            await scanner.Locator(".languages summary").ClickAsync();
            await scanner.Locator($"a[lang={language}]").ClickAsync();
            await Expect(scanner.Locator($"html[lang={language}] #code")).ToHaveValueAsync(firstCode);
        }

        await scanner.Button("Continue").ClickAsync();
        await scanner.ChooseAndReviewAsync("Library");
        await scanner.CastAsync();
        Assert.DoesNotContain(requests, request => request.Contains(firstCode, StringComparison.Ordinal));

        await staff.EnterAsync("Find a voter", "B1-2");
        await Expect(staff.GetByRole(AriaRole.Region, new() { Name = "List of voters" }).Locator("tbody tr"))
            .ToHaveCountAsync(1);
        await staff.Button("B1-2").ClickAsync();
        await staff.Button("Reissue code").ClickAsync();
        await staff.Button("Yes, reissue code").ClickAsync();
        await Expect(staff.Locator("[data-code]")).ToHaveCountAsync(11);
        await Expect(staff.GetByText(secondCode)).ToHaveCountAsync(0);

        var plain = await story.NewPageAsync(scripts: false);
        await plain.GotoAsync("/e/test/vote");
        await plain.ChooseAndReviewAsync("Library");
        await plain.Link("Sign in to cast it").ClickAsync();
        await plain.EnterAsync("Voting code", secondCode);
        await Expect(plain.GetByRole(AriaRole.Alert)).ToContainTextAsync("That code does not work");
        var reissued = await staff.Locator("[data-code]").First.InnerTextAsync();
        await plain.EnterAsync("Voting code", reissued.ToLowerInvariant());
        await plain.CastAsync();

        await staff.ConfirmAsync("Revoke B1");
        await Expect(staff.GetByText("With a working code: 0.")).ToBeVisibleAsync();
        await Expect(staff.Locator("[data-code]")).ToHaveCountAsync(0);
        await story.AssertPublishedAsync("Library", Channels.AccessCode, Channels.AccessCode);
    }

    [Fact]
    public async Task An_election_by_a_roll_of_email_addresses()
    {
        await using var story = await ChannelStory.StartAsync(chromium);
        var staff = story.Organiser;
        await story.TickWayToVoteAsync("Access codes", on: false);
        await story.TickWayToVoteAsync("A roll of email addresses");
        await story.SaveWaysAsync();
        await story.ImportAsync(
            "Name;E-mail;District\nAnn;Ann@x.org;North\nBo;bo@x.org;South\nCy;gone@x.org;South",
            "Add 3 voters",
            "Added: 3."
        );
        await staff.Button("Bo").ClickAsync();
        var dialog = await staff.WaitForDialogAsync();
        await dialog.GetByLabel("Email").FillAsync("bob@x.org");
        await staff.InspectAsync("voter-dialog");
        await staff.Button("Save voter").ClickAsync();
        await Expect(staff.GetByRole(AriaRole.Cell, new() { Name = "bob@x.org" })).ToBeVisibleAsync();
        await story.OpenElectionAsync();

        story.Smtp.Refusals["gone@x.org"] = new SmtpResponse(SmtpReplyCode.MailboxUnavailable, "No such mailbox");
        await staff.GotoAsync("/admin/e/test/mail");
        await staff.ConfirmAsync("Send invitations");

        var ann = await story.NewPageAsync(scripts: false);
        await ann.GotoAsync((await story.Smtp.WaitForAsync("ann@x.org", "You can vote")).Link + "/vote");
        await ann.ChooseAndReviewAsync("Park");
        await ann.Link("Sign in to cast it").ClickAsync();
        await ann.EnterAsync("Email address", "ann@x.org");
        await ann.EnterAsync("Code from the mail", (await story.Smtp.WaitForAsync("ann@x.org", "sign-in code")).Code);
        await ann.CastAsync();
        await story.Smtp.WaitForAsync("ann@x.org", "Your ballot is cast");

        var bob = await story.NewPageAsync();
        await bob.GotoAsync("/e/test/sign-in");
        await bob.EnterAsync("Email address", "bob@x.org");
        await bob.EnterAsync("Code from the mail", "AAAA AAAA");
        await Expect(bob.GetByRole(AriaRole.Alert)).ToContainTextAsync("That code does not work");
        await bob.InspectAsync("sign-in-mail", Inspection.AlsoDark);
        var link = (await story.Smtp.WaitForAsync("bob@x.org", "sign-in code")).Link;
        await (await story.NewPageAsync()).GotoAsync(link);
        await bob.GotoAsync(link);
        await Expect(bob.GetByLabel("Link from the mail")).ToBeHiddenAsync();
        await bob.InspectAsync("sign-in-link", Inspection.AlsoDark);
        await bob.Button("Continue").ClickAsync();
        await bob.ChooseAndReviewAsync("Park");
        await bob.CastAsync();

        await staff.Button("Refresh").ClickAsync();
        await Expect(staff.GetByRole(AriaRole.Row, new() { Name = "gone@x.org" }))
            .ToContainTextAsync("550: No such mailbox");
        await staff.InspectAsync("mail");
        await story.AssertPublishedAsync("Park", Channels.EmailRoll, Channels.EmailRoll);
        await story.Smtp.WaitForAsync("bob@x.org", "The result is out");
    }

    [Fact]
    [Slow]
    public async Task An_election_by_any_address_in_a_domain()
    {
        await using var story = await ChannelStory.StartAsync(chromium, districts: false);
        await story.TickWayToVoteAsync("Access codes", on: false);
        await story.TickWayToVoteAsync("Any email address");
        await story.Organiser.GetByLabel("Only these domains").FillAsync("@School.org");
        await story.SaveWaysAsync();
        await story.OpenElectionAsync();

        var page = await story.NewPageAsync();
        await page.GotoAsync("/e/test/sign-in");
        await page.EnterAsync("Email address", "pupil@elsewhere.org");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("cannot vote here");
        await page.InspectAsync("sign-in-any-email", Inspection.AlsoDark);
        await page.EnterAsync("Email address", "pupil@school.org");

        var plain = await story.NewPageAsync(scripts: false);
        var link = (await story.Smtp.WaitForAsync("pupil@school.org", "sign-in code")).Link;
        await plain.GotoAsync(link);
        await plain.EnterAsync("Link from the mail", link);
        await plain.ChooseAndReviewAsync("Trees");
        await plain.CastAsync();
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
        await using var story = await ChannelStory.StartAsync(chromium, settings: city.Settings);
        var staff = story.Organiser;
        await story.TickWayToVoteAsync("A roll of email addresses");
        await story.TickWayToVoteAsync("The city's sign-in");
        await staff.GetByLabel("Eligibility claim").FillAsync("adult");
        await staff.GetByLabel("District claim").FillAsync("ward");
        await staff.GetByLabel("Resident id claim").FillAsync("resident_id");
        await story.SaveWaysAsync();
        await story.ImportAsync(
            "Resident id,Name,Email,Language\n1001,Ann Smith,ann@x.org,en\n1002,Łucja <b>Żak</b>,,pl",
            "Add 2 voters",
            "Added: 2."
        );
        await staff.ExpectTextAsync("waiting for a code: 2");
        await staff.Button("Issue codes").ClickAsync();
        var code = await staff.Locator("[data-code]").First.InnerTextAsync();
        await staff.InspectAsync("voters-mixed");
        var letters = await story.NewPageAsync(phone: false);
        await letters.SetContentAsync(await staff.DownloadAsync("Save letters to print"));
        await Expect(letters.Locator("article[lang=pl]"))
            .ToContainTextAsync(new Regex("Łucja <b>Żak</b>[^$]*Twój kod do głosowania"));
        await letters.SaveScreenshotsAsync("letters");
        await story.OpenElectionAsync();

        var child = await story.NewPageAsync();
        await child.GotoAsync("/e/test/sign-in");
        await child.Link("Sign in with your city account").ClickAsync();
        await child.EnterAsync("Account", "child");
        await Expect(child.GetByRole(AriaRole.Alert)).ToContainTextAsync("does not show that you may take part");
        await child.InspectAsync("sign-in-mixed", Inspection.AlsoDark);

        var ann = await story.NewPageAsync(scripts: false);
        await ann.GotoAsync($"/e/test/vote/{story.Election.Budgets[1].Id}");
        await ann.ChooseAndReviewAsync("North benches");
        await ann.Link("Sign in to cast it").ClickAsync();
        await ann.Link("Sign in with your city account").ClickAsync();
        await ann.EnterAsync("Account", "ann");
        await ann.CastAsync();

        await child.GotoAsync($"/e/test/sign-in?next=/e/test/vote/{story.Election.Budgets[1].Id}");
        await child.EnterAsync("Voting code", code);
        await Expect(child.GetByText("Your earlier ballot stands").First).ToBeVisibleAsync();
        await story.AssertPublishedAsync("North benches", Channels.CitySignIn);
    }

    [Fact]
    public async Task An_organiser_is_stopped_before_she_loses_codes_or_voters_by_accident()
    {
        await using var story = await ChannelStory.StartAsync(chromium);
        var staff = story.Organiser;
        await story.ImportAsync(
            "Resident id\n" + string.Join('\n', Enumerable.Range(1, 1001)),
            "Add 1,001 voters",
            "Added: 1,001."
        );
        await story.UploadRollAsync("Resident id\n1");
        await staff.ExpectTextAsync("The file leaves out 1,000");
        await Expect(staff.Button("Import voters")).ToBeDisabledAsync();
        await staff.Button("Issue codes").ClickAsync();
        Assert.Equal(1000, Regex.Count(await staff.DownloadAsync("Save letters to print"), "<article"));

        Assert.Contains("not saved", await staff.StayWhenAskedAsync(tab: "Mail"));
        Assert.Equal(1, Regex.Count(await staff.DownloadAsync("Save letters to print"), "<article"));
        await staff.SaveScreenshotsAsync("voters-many");

        await staff.ConfirmAsync("Delete all");
        await Expect(staff.GetByText("There are none yet.")).ToBeVisibleAsync();
        await staff.OpenTabAsync("Mail");
        await staff.Button("Send me a test mail").ClickAsync();
        await Expect(staff.GetByText("was accepted")).ToBeVisibleAsync();
    }

    /// <summary>The code and the link stand in the last two columns.</summary>
    private static List<(string Code, string Link)> ReadMailMerge(string csv)
    {
        var rows = csv.Trim().Split('\n').Skip(1).Select(line => line.Trim().Split(','));
        return [.. rows.Select(cells => (cells[^2], cells[^1]))];
    }
}
