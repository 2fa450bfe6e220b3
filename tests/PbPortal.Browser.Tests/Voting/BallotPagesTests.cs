using Microsoft.Playwright;
using PbPortal.Elections.Setup;
using PbPortal.Formats.Pabulib;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Voting;

public sealed class BallotPagesTests(Chromium chromium, SharedPortal shared) : IClassFixture<SharedPortal>
{
    private TestPortal Portal => shared.Portal;

    [Fact]
    [Slow]
    public async Task Every_page_is_accessible_in_light_and_dark_with_a_pale_accent()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddRowsAsync(new Town { Name = "Little Puddleton-under-Wychwood", Accent = "#ffd400" });
        var election = await portal.AddElectionAsync(adjust: e =>
        {
            e.Description = "# Welcome\nRead **this** and [the rules](https://example.org/rules).\n\n- one\n- two";
            var park = e.Budgets[0].Projects[0];
            park.Description = "### A lawn\nWith Donaudampfschifffahrtsgesellschaftskapitänsmützen.";
            park.Category = "Green";
            park.Place = "Old town";
            park.RivalGroup = "plot";
            var library = e.Budgets[0].Projects[1];
            library.Category = "Culture";
            library.RivalGroup = "plot";
        });
        var code = await portal.IssueCodeAsync(election, "North");
        await portal
            .Get<Amendments>()
            .WithdrawAsync(Actor.System, election.Id, election.Budgets[0].Projects[2].Id, "It is being built anyway.");
        await using var visitor = await chromium.NewVisitorAsync(portal);
        var page = await visitor.NewPageAsync();

        (string Path, string Name)[] pages =
        [
            ("/", "front"),
            ("/e/test", "election"),
            ("/e/test/projects?sort=name", "projects"),
            ($"/e/test/projects/{election.Budgets[0].Projects[0].Id}", "project"),
        ];
        foreach (var (path, name) in pages)
        {
            await page.GotoAsync(path);
            await page.InspectAsync(name, Inspection.AlsoDarkAndNarrow);
        }

        await page.GoAsync("Add to my ballot", "Choose your projects");
        await page.ChooseAsync("Library", "Trees");
        await page.InspectAsync("choose", Inspection.AlsoDarkAndNarrow);
        await page.GoAsync("Next: split", "Split your coin");
        await page.Control("Lock this share: Trees").ClickAsync();
        await page.InspectAsync("split", Inspection.AlsoDarkAndNarrow);
        await page.GoAsync("Put them in order instead", "Put your projects in order");
        await page.InspectAsync("order", Inspection.AlsoDarkAndNarrow);
        await page.GoAsync("Next: review", "Review and cast");
        await page.Control("Sign in to cast it").ClickAsync();
        await page.EnterCodeAsync(code, "Review and cast");
        await page.InspectAsync("review", Inspection.AlsoDarkAndNarrow);
        await page.GoAsync("Cast my ballot", "Your ballot is cast");
        await page.InspectAsync("receipt", Inspection.AlsoDarkAndNarrow);

        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(page.ReceiptCode()).ToBeVisibleAsync();
        await Expect(page.GetByText("Library")).ToBeHiddenAsync();
        await page.SaveScreenshotsAsync("receipt-printed");
        await page.EmulateMediaAsync(new() { Media = Media.Screen });

        await page.GotoAsync("/e/test/vote/code");
        await page.GetByLabel("Receipt code").FillAsync("wrong");
        await page.Control("Open my ballot").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("16 letters and digits");
        await page.InspectAsync("earlier-ballot", Inspection.AlsoDarkAndNarrow);
        await page.GoAsync("Sign out and clear this device", "Sign out");
        await page.InspectAsync("finish", Inspection.AlsoDarkAndNarrow);
    }

    [Fact]
    public async Task Toulouse_can_be_searched_sorted_and_filtered_and_a_first_visit_costs_under_150_KB()
    {
        var budget = PbBudgets.NewBudget(PbReader.ReadFile(TestFiles.RealElection("France_Toulouse_2022.pb")).File!);
        budget.ExpectedVoters = 4500;

        // The file has no descriptions, so each card gets a full one, made of the file's words in an order of its own.
        var random = new Random(1);
        var words = budget
            .Projects.SelectMany(project => project.Name.Main.Split(' '))
            .Where(word => !word.Contains("pini", StringComparison.Ordinal))
            .ToArray();
        foreach (var project in budget.Projects)
        {
            project.Description = string.Join(' ', random.GetItems(words, 60));
        }

        var election = await shared.AddElectionAsync(e =>
        {
            e.Budgets.Clear();
            e.Budgets.Add(budget);
        });
        await using var visitor = await chromium.NewVisitorAsync(Portal, phone: true);
        var page = await visitor.NewPageAsync();

        await page.GotoAsync($"/e/{election.Slug}/vote");
        var fetched = await page.EvaluateAsync<string[]>(
            "performance.getEntries().filter(e => 'transferSize' in e).map(e => e.name)"
        );
        var bytes = await page.EvaluateAsync<int>(
            "performance.getEntries().reduce((sum, e) => sum + (e.transferSize ?? 0), 0)"
        );
        TestContext.Current.SendDiagnosticMessage(
            $"A first visit to Toulouse's ballot: {bytes} bytes in {fetched.Length} requests."
        );
        Assert.InRange(bytes, 10_000, 150_000);
        Assert.All(fetched, address => Assert.StartsWith(Portal.Url, address, StringComparison.Ordinal));

        var shown = page.Locator(".projects > li:not([hidden]) h2");
        var herOrder = await shown.AllTextContentsAsync();
        Assert.Equal(199, herOrder.Count);
        await page.GetByLabel("Search").FillAsync("PEPINIERE reynerie");
        await Expect(shown).ToHaveTextAsync(["Pépinière-jardin du quartier Reynerie-Bellefontaine"]);
        await Expect(page.Locator(".projects > li:not([hidden]) small"))
            .ToHaveTextAsync("Voters’ whole coins needed: about 43");
        await page.ChooseAsync("Pépinière-jardin du quartier Reynerie-Bellefontaine");
        await page.GoAsync("Details Pépinière", "Pépinière");
        await page.GoBackAsync();
        await Expect(shown).ToHaveCountAsync(1);
        await Expect(page.Locator("[name=p]:checked")).ToBeVisibleAsync();
        await page.SaveScreenshotsAsync("toulouse-search");
        await page.GetByLabel("Search").FillAsync("");
        await page.Locator("#category").SelectOptionAsync(new SelectOptionValue { Label = "Énergie" });
        await page.Locator("#sort").SelectOptionAsync("dear");
        var costs = await page.EvaluateAsync<double[]>(
            "[...document.querySelectorAll('.projects > li:not([hidden])')].map(card => +card.dataset.cost)"
        );
        Assert.Equal(
            budget
                .Projects.Where(project => project.Category.Main == "Énergie")
                .Select(project => (double)project.Cost)
                .OrderDescending(),
            costs
        );

        await page.Locator("#category").SelectOptionAsync("");
        await page.Locator("#sort").SelectOptionAsync("");
        Assert.Equal(herOrder, await shown.AllTextContentsAsync());
        await page.ReloadAsync();
        Assert.Equal(herOrder, await shown.AllTextContentsAsync());
        await page.GetByLabel("Only my choices").CheckAsync();
        await Expect(shown).ToHaveCountAsync(1);
    }
}
