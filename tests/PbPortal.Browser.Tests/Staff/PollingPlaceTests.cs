using Microsoft.Playwright;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Results;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Formats.Record;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Staff;

public sealed class PollingPlaceTests(Chromium chromium)
{
    private const string ClerkEmail = "clerk@example.org";

    [Fact]
    public async Task An_election_runs_on_paper_and_at_a_kiosk_to_its_published_result_and_erasure()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddPaperElectionAsync(adjust: e => e.Channels = Channels.Paper);
        var (clerk, organiser) = (await portal.AddAccountAsync(ClerkEmail), await portal.AddStaffAsync(election));
        await portal.Get<Invitations>().ToElectionAsync(organiser, election.Id, ClerkEmail, Role.Clerk);
        for (var n = 1; n <= 8; n++)
        {
            var details = new VoterDetails
            {
                ResidentId = $"R{n}",
                Name = $"Voter {n}",
                District = n == 1 ? "North" : null,
            };
            (await portal.Get<RollEditor>().AddAsync(organiser, election.Id, details)).AssertDone();
        }

        await using var staff = await chromium.NewVisitorAsync(portal);
        await staff.SignInAsync(portal, clerk);
        var page = await staff.NewPageAsync();
        await page.GotoAsync("/admin/e/test/desk");
        await RunDeskAsync(page);
        await RunKioskAsync(portal, await GiveKioskCodeAsync(page, 7), await GiveKioskCodeAsync(page, 8));
        await portal.PassDeadlineAsync(election);
        await TypeBallotsAsync(page);
        await ImportBallotsAsync(page);

        await staff.SignInAsync(portal, organiser);
        await page.GotoAsync("/admin/e/test/paper");
        await page.TypeInAsync("Public note for North", "One voter took her sheet home.");
        await page.Control("Save the note").ClickAsync();
        await page.InspectAsync("Note saved.", "batches");
        await page.GotoAsync("/admin/e/test");
        var totals = page.GetByLabel("Paper totals").Locator("tr", new() { HasText = "City-wide" }).Locator("td");
        await Expect(totals).ToHaveTextAsync(["6", "5", "1", "0"]);
        await portal.AddBatchAsync(organiser, election.Budgets[0], "-");
        await Expect(totals).ToHaveTextAsync(["6", "5", "2", "-1"]);
        await page.Control("Count and publish").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("Ticks with no sheet entered: 1.");
        await page.InDialog("Count and publish").ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Erase data" }).ClickAsync();

        var result = (await portal.Get<PublishedResults>().ForStaffAsync(organiser, election.Id))!;
        Assert.Equal(new Turnout(7, 1, 5, 2, -1, 0, null), result.Budgets[0].Result.Turnout);
        Assert.Equal(["Cycle lane", "Library", "Trees"], result.Winners().Select(project => project.Name.Main).Order());
        await page.TypeInAsync("Type test to confirm", "test");
        await page.InspectAsync("It cannot be undone.", "erase");
        await page.Control("Erase for good").ClickAsync();
        await page.SeeAsync("Erased on");
        await page.GotoAsync("/admin/e/test/audit");
        await page.InspectAsync("Erased voters' personal data", "election-audit");
        await page.GotoAsync("/e/test/results");
        await Expect(page.Locator("[data-funded] li > a"))
            .ToHaveTextAsync([.. result.Winners().Select(project => project.Name.Main)]);
        await page.InspectAsync("One voter took her sheet home.", "paper-results");
    }

    [Fact]
    public async Task The_printed_ballot_explains_itself_in_five_languages_and_fits_one_page()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddPaperElectionAsync(adjust: e =>
        {
            var projects = e.Budgets[0].Projects;
            (e.State, e.MaxProjects, e.MaxCents) = (ElectionState.Draft, 2, 60);
            (projects[0].RivalGroup, projects[1].RivalGroup, projects[1].Place, projects[3].IsWithdrawn) = (
                "site",
                "site",
                "Market Square",
                true
            );
        });
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        await visitor.SignInAsync(portal, await portal.AddStaffAsync(election, Role.Clerk));
        var page = await visitor.NewPageAsync();
        (string, string)[] headings =
        [
            ("pl", "Jak głosować"),
            ("fr", "Comment voter"),
            ("es", "Cómo votar"),
            ("pt", "Como votar"),
            ("en", "How to vote"),
        ];

        foreach (var (language, heading) in headings)
        {
            await page.GotoAsync($"/paper-ballots/{election.Budgets[0].Id}?election={election.Id}&lang={language}");
            await page.InspectAsync(heading, $"printed-{language}");
            Assert.Contains(
                "/Count 1",
                System.Text.Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = "A4" })),
                StringComparison.Ordinal
            );
        }

        await page.SeeAsync("Most projects that you may choose: 2.");
        await page.SeeAsync("Only one of these can win: 1, 2");
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(3);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.ShootAsync("printed");
    }

    private static async Task FindAsync(IPage page, string text)
    {
        await page.GetByLabel("Name, resident id").FillAsync(text);
        await page.Keyboard.PressAsync("Enter");
    }

    private static async Task TickAsync(IPage page, int voter)
    {
        await FindAsync(page, $"r{voter}");
        await page.Control($"Tick off for paper: Voter {voter}").ClickAsync();
        await page.SeeAsync($"Voter {voter} is ticked off. Hand over: City-wide");
        await Expect(page.GetByLabel("Name, resident id")).ToBeFocusedAsync();
    }

    private static async Task RunDeskAsync(IPage page)
    {
        for (var voter = 1; voter <= 7; voter++)
        {
            await TickAsync(page, voter);
        }

        await FindAsync(page, "r7");
        await page.SeeAsync("Has already voted. Hand over no ballot.");
        await Expect(page.Control("Tick off for paper: Voter 7")).ToHaveCountAsync(0);
        await page.Control("Undo: Voter 7, City-wide").ClickAsync();
        await page.TypeInAsync("Reason", "She would rather use the kiosk");
        await page.InDialog("Undo").ClickAsync();
        await page.SeeAsync("Tick undone.");
        await FindAsync(page, "voter");
        await page.InspectAsync("Voter 8", "desk");
    }

    private static async Task<string> GiveKioskCodeAsync(IPage page, int voter)
    {
        await FindAsync(page, $"r{voter}");
        await Expect(page.Locator(".staff-voter")).ToHaveCountAsync(1);
        await page.Control($"Give a kiosk code: Voter {voter}").ClickAsync();
        await page.SeeAsync($"Write this code down for Voter {voter}");
        return await page.Locator("[data-slip]").InnerTextAsync();
    }

    private static async Task StartBatchAsync(IPage page, string label)
    {
        await page.GotoAsync("/admin/e/test/paper");
        await page.TypeInAsync("Label", label);
        await page.Control("Start the batch").ClickAsync();
        await Expect(page.GetByLabel("Marks on the next sheet")).ToBeFocusedAsync();
    }

    private static async Task TypeBallotsAsync(IPage page)
    {
        await StartBatchAsync(page, "Library, Saturday");

        // With no pause for the server between the sheets.
        await page.Keyboard.TypeAsync("2+3\n1\n9\n2*70+4*30\n-\n");
        await page.SeeAsync("valid: 3 · spoiled: 1");
        await page.InspectAsync("This budget has no project \"9\". It came after sheet 2.", "batch");
        await page.Control("Correct: sheet 2").ClickAsync();
        await page.TypeInAsync("Marks on sheet 2", "3 4");
        await page.Control("Save").ClickAsync();
        await page.SeeAsync("Cycle lane: 50 · Trees: 50");
    }

    private static async Task ImportBallotsAsync(IPage page)
    {
        await StartBatchAsync(page, "Post");
        await page.Locator("[data-import=ballots] input[type=file]")
            .UploadAsync("post.csv", "Ballot;1;2;3;4\r\n1;;x;x;\r\n2;;60;;40\r\n"u8.ToArray());
        await page.Control("Import 2 ballots").ClickAsync();
        await page.InspectAsync("Library: 60 · Trees: 40", "batch-imported");
    }

    private async Task RunKioskAsync(TestPortal portal, string votes, string walksAway)
    {
        await using var kiosk = await chromium.NewVisitorAsync(portal);
        await kiosk.Clock.InstallAsync();
        var page = await kiosk.NewPageAsync();
        await page.GotoAsync("/e/test/kiosk");
        await page.InspectAsync("This screen is locked.", "kiosk-locked");
        await page.GetByText("Staff: sign in to unlock").ClickAsync();
        await page.GivePasswordAsync(ClerkEmail);
        await page.InspectAsync("Make this browser a kiosk", "kiosk-unlock");
        await page.Control("Unlock the kiosk and sign me out").ClickAsync();
        await page.InspectAsync("Your code", "kiosk");
        Assert.Contains("/account/sign-in", (await kiosk.APIRequest.GetAsync("/admin")).Url, StringComparison.Ordinal);

        await StartVotingAsync(page, votes, "Trees");
        await page.GetByRole(AriaRole.Button, new() { Name = "Next: review" }).ClickAsync();
        await page.Control("Cast my ballot").ClickAsync();
        var receipt = await page.Locator("[data-receipt-code]").InnerTextAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Finish" }).ClickAsync();
        await AssertResetAsync(page);
        for (var step = 0; step < 4; step++)
        {
            await page.GoBackAsync();
            await Expect(page.Locator("body")).Not.ToContainTextAsync(receipt);
            await Expect(page.Locator("input[name=p]:checked, input[type=range], input[name=draft]:not([value=''])"))
                .ToHaveCountAsync(0);
        }

        await page.GotoAsync("/e/test/kiosk");
        await StartVotingAsync(page, walksAway, "Park");
        await kiosk.Clock.FastForwardAsync("02:01");
        await Expect(page.GetByText("Are you still there?")).ToBeVisibleAsync();
        await page.ShootAsync("kiosk-idle");
        await kiosk.Clock.FastForwardAsync("00:31");
        await AssertResetAsync(page);
    }

    private static async Task StartVotingAsync(IPage page, string slip, string project)
    {
        await page.TypeInAsync("Your code", slip);
        await page.Control("Start voting").ClickAsync();
        await page.GetByRole(AriaRole.Checkbox, new() { Name = $"Choose {project}" }).CheckAsync();
        await page.GetByRole(AriaRole.Checkbox, new() { Name = "Choose Library" }).CheckAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Next: split" }).ClickAsync();
        await page.ArriveAsync("/split$");
    }

    private static async Task AssertResetAsync(IPage page)
    {
        await Expect(page.GetByLabel("Your code")).ToBeEmptyAsync();
        Assert.Equal(
            ["pb-form", "pb-kiosk", "pb-lang"],
            (await page.Context.CookiesAsync()).Select(cookie => cookie.Name).Order()
        );
    }
}
