using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PbPortal.Elections.Storage;
using PbPortal.Web.Account;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Organising;

public sealed partial class WholeElectionTests(Chromium chromium)
{
    private const string Slug = "riverton-2027";
    private const string Api = $"/api/v1/elections/{Slug}/results";

    [Fact]
    public async Task An_empty_portal_runs_an_election_from_the_first_administrator_to_the_published_result()
    {
        await using var portal = await TestPortal.StartAsync();
        using var client = portal.NewClient();
        await using var office = await chromium.NewVisitorAsync(portal, adjust: options =>
            options.TimezoneId = "Europe/Warsaw"
        );
        var admin = await office.NewPageAsync();
        admin.Dialog += (_, leaving) => leaving.AcceptAsync();

        await BecomeFirstAdministratorAsync(portal, admin);
        await CreateAsync(admin, lastDay: portal.Clock.GetUtcNow().AddDays(3));
        var codes = await IssueCodesAsync(admin);
        await admin.OpenTabAsync("Overview");
        var preview = await office.RunAndWaitForPageAsync(() => admin.Link("Preview the ballot").ClickAsync());
        await Expect(preview.Choice("Playground")).ToBeVisibleAsync();
        await preview.CloseAsync();
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync($"/e/{Slug}")).StatusCode);
        await admin.ConfirmAsync("Open the election");
        await admin.InspectAsync("organiser-open", showing: "Voting is under way");

        // Had her first ballot stood, the stadium would take the whole budget.
        await using var phone = await chromium.NewVisitorAsync(portal, phone: true);
        var citizen = await phone.NewPageAsync();
        await VoteAsync(citizen, codes[0], "Stadium");
        await citizen.GetByText("Change my ballot").ClickAsync();
        await citizen.Choice("Stadium").UncheckAsync();
        await citizen.ChooseAsync("Playground", "Trees");
        await citizen.GoAsync("Next: split", "Split your coin");
        await citizen.Slider("Playground").FillAsync("70");
        await citizen.Button("Next: review").ClickAsync();
        await citizen.Button("Replace my ballot").ClickAsync();
        await Expect(citizen.Locator("h1")).ToHaveTextAsync("Your ballot is cast");
        await using var laptop = await chromium.NewVisitorAsync(portal);
        await VoteAsync(await laptop.NewPageAsync(), codes[1], "Stadium");

        await admin.OpenTabAsync("Turnout");
        await Expect(admin.Locator(".admin-figures dd")).ToHaveTextAsync(["2", "3", "66.7%", "2"]);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync(Api)).StatusCode);
        await office.CloseAsync();

        await portal.MoveToDeadlineAsync((await portal.Get<ElectionCatalog>().FindPublicAsync(Slug))!);
        await Eventually.TrueAsync(async () => (await client.GetAsync(Api)).IsSuccessStatusCode, "publication");

        await citizen.GotoAsync($"/e/{Slug}/results");
        await Expect(citizen.Locator("[data-funded] li > a")).ToHaveTextAsync(["Playground", "Trees"]);
        await Expect(citizen.Locator("main")).ToContainTextAsync("Stadium");
        await Expect(citizen.Locator("main")).ToContainTextAsync("50,000");
        var budget = JsonNode.Parse(await client.GetStringAsync(Api))!["budgets"]![0]!;
        Assert.Equal(["2", "3"], Ids(budget["funded"]));
        Assert.Equal(50_000, (decimal)budget["spent"]!);
    }

    [Fact]
    [Slow]
    public async Task Czestochowa_2020_uploaded_in_the_browser_shows_the_expected_winners_on_its_public_page()
    {
        const string Name = "Poland_Czestochowa_2020.pb";
        var expectations = JsonNode.Parse(await File.ReadAllTextAsync(TestFiles.RealElection("expected.json")))!;
        var expected = Ids(expectations[Name]!["funded"]!["mtc"]);
        await using var portal = await TestPortal.StartAsync();
        await using var office = await chromium.NewVisitorAsync(portal);
        var page = await office.OpenAsStaffAsync(portal, await portal.AddStaffAsync(), "/admin");

        await page.Link("Upload a .pb file").ClickAsync();
        await page.Field("Pabulib files").UploadAsync(Name, await File.ReadAllBytesAsync(TestFiles.RealElection(Name)));
        await page.InspectAsync("organiser-upload", showing: "Count the ballots and publish");
        await page.FillInAsync("Address", "czestochowa");
        await page.ConfirmAsync("Count the ballots and publish");
        await page.InspectAsync("organiser-published", showing: "The result is published");

        await page.GotoAsync("/e/czestochowa/results");
        var projects = (await portal.Get<ElectionCatalog>().FindPublicAsync("czestochowa"))!.Budgets[0].Projects;
        await Expect(page.Locator("[data-funded] li > a"))
            .ToHaveTextAsync(expected.Select(id => projects.Single(project => project.Code == id).Name.Main));
        using var client = portal.NewClient();
        var results = JsonNode.Parse(await client.GetStringAsync("/api/v1/elections/czestochowa/results"))!;
        Assert.Equal(expected, Ids(results["budgets"]![0]!["funded"]));
    }

    private static List<string> Ids(JsonNode? list) => [.. list!.AsArray().Select(id => (string)id!)];

    private static async Task BecomeFirstAdministratorAsync(TestPortal portal, IPage page)
    {
        await using var console = new StringWriter();
        await FirstAdministrator.OfferAsync(portal.Services, console);
        await page.GotoAsync(Address().Match(console.ToString()).Value);
        await page.Field("Email").FillAsync("clerk@example.org");
        foreach (var box in await page.Locator("input[type=password]").AllAsync())
        {
            await box.FillAsync("four quite ordinary words");
        }

        await page.Button("Set password").ClickAsync();
        await page.InspectAsync("organiser-empty", showing: "No elections yet");
    }

    private static async Task CreateAsync(IPage page, DateTimeOffset lastDay)
    {
        await page.Link("New election").ClickAsync();
        await Expect(page.Field("Time zone").Locator("option:checked")).ToHaveTextAsync("Europe/Warsaw");
        await page.FillInNewFormAsync(
            ("Title", "Riverton 2027"),
            ("Last day of voting", lastDay.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture))
        );
        await page.FillInAsync("Amount in EUR", "100.000");
        await page.Button("Create the draft").ClickAsync();
        await Expect(page.Problems()).ToContainTextAsync("can be read in two ways");
        await page.InspectAsync("organiser-new", showing: "New election");
        await page.FillInAsync("Amount in EUR", "100 000");
        await page.Button("Create the draft").ClickAsync();
        await page.InspectAsync("organiser-checklist", showing: "this budget has no projects");
        await Expect(page.Button("Open the election")).ToBeDisabledAsync();

        await page.Link("Add or edit projects").ClickAsync();
        await page.Link("Add a project").ClickAsync();
        (string Name, string Cost)[] projects =
        [
            ("Stadium", "100000"),
            ("Playground", "30000"),
            ("Trees", "20000"),
            ("Mistake", "1"),
        ];
        foreach (var (name, cost) in projects)
        {
            await page.FillInNewFormAsync(
                ("Name", name),
                ("Cost in EUR", cost),
                ("Description", $"All about *{name}*."),
                ("Category", "Outdoors"),
                ("Place", "Centre")
            );
            await page.Button("Save and add another").ClickAsync();
            await page.ExpectTextAsync($"\"{name}\" is saved.");
            await Expect(page.Field("Name")).ToHaveValueAsync("");
        }

        await page.Link("Back to the projects").ClickAsync();
        await page.Link("Mistake").ClickAsync();
        await page.ConfirmAsync("Remove the project");
        await Expect(page.Locator(".admin-projects a")).ToHaveTextAsync(["Stadium", "Playground", "Trees"]);
    }

    private static async Task<IReadOnlyList<string>> IssueCodesAsync(IPage page)
    {
        await page.OpenTabAsync("Voters");
        await page.FillInAsync("Number of codes", "3");
        await page.Button("Issue codes").ClickAsync();
        await Expect(page.Locator("[data-code]")).ToHaveCountAsync(3);
        return await page.Locator("[data-code]").AllInnerTextsAsync();
    }

    private static async Task VoteAsync(IPage page, string code, string project)
    {
        await page.GotoAsync($"/e/{Slug}/vote");
        await page.ChooseAndReviewAsync(project);
        await page.Link("Sign in to cast it").ClickAsync();
        await page.Field("Voting code").FillAsync(code);
        await page.Button("Continue").ClickAsync();
        await page.CastAsync();
    }

    [GeneratedRegex(@"http://\S+")]
    private static partial Regex Address();
}
