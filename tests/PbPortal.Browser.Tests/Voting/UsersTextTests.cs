using Microsoft.Playwright;

namespace PbPortal.Browser.Tests.Voting;

public sealed class UsersTextTests(Chromium chromium)
{
    private const string LongWord = "Donaudampfschifffahrtselektrizitätenhauptbetriebswerkbauunterbeamtengesellschaft";
    private const string Hebrew = "גן ציבורי חדש!";

    /// <summary>The elements in which the exclamation mark of the Hebrew text is not to the left of its first letter.</summary>
    private const string FindMisread = """
        hebrew => {
            const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT), misread = [];
            const box = (node, at) => {
                const range = new Range();
                range.setStart(node, at);
                range.setEnd(node, at + 1);
                return range.getBoundingClientRect();
            };
            while (walker.nextNode()) {
                const node = walker.currentNode, at = node.data.indexOf(hebrew);
                if (at < 0 || !node.parentElement.checkVisibility()) continue;
                const end = at + hebrew.length - 1;
                if (box(node, end).left > box(node, end - 1).left) misread.push(node.parentElement.outerHTML);
            }
            return misread;
        }
        """;

    [Theory]
    [Slow]
    [InlineData(LongWord)]
    [InlineData(Hebrew)]
    public async Task No_citizens_page_is_widened_by_a_long_word_or_reads_Hebrew_from_the_left(string text)
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddRowsAsync(new Town { Name = text });
        var election = await portal.AddElectionAsync(adjust: one => Fill(one, text));
        await using var visitor = await chromium.NewVisitorAsync(portal, adjust: options =>
            options.ViewportSize = new() { Width = 320, Height = 640 }
        );
        var page = await visitor.NewPageAsync();
        var project = election.Budgets[0].Projects[0].Id;
        var faults = new List<string>();

        await VisitAsync("/", "/e/test", "/e/test/projects", $"/e/test/projects/{project}", "/e/test/sign-in");
        await page.EnterCodeAsync(await portal.IssueCodeAsync(election, "North"), "Choose");
        await page.GetByRole(AriaRole.Checkbox).Nth(0).CheckAsync();
        await page.GetByRole(AriaRole.Checkbox).Nth(1).CheckAsync();
        await CheckAsync();
        foreach (
            var (button, step) in new[] { ("Next: split", "split"), ("Next: review", "review"), ("Cast my", "receipt") }
        )
        {
            await page.Control(button).ClickAsync();
            await page.ExpectAddressAsync($"/{step}$");
            await CheckAsync();
        }

        await portal.CastUsualBallotsAsync(election);
        await portal.PassDeadlineAsync(election);
        await portal.WaitForComparisonsAsync();
        const string Results = "/e/test/results";
        await VisitAsync("/", Results, $"{Results}/budgets/1/rounds/1", $"{Results}/projects/{project}");
        await VisitAsync(
            $"{Results}/budgets/1",
            $"{Results}/budgets/1/coin",
            $"{Results}/coin",
            "/e/test/how-it-works"
        );

        Assert.True(faults.Count == 0, string.Join('\n', faults));

        async Task VisitAsync(params string[] paths)
        {
            foreach (var path in paths)
            {
                await page.GotoAsync(path);
                await CheckAsync();
            }
        }

        async Task CheckAsync()
        {
            await page.SaveScreenshotsAsync($"text-{text.Length}{new Uri(page.Url).AbsolutePath.Replace('/', '-')}");
            faults.AddRange(await page.EvaluateAsync<string[]>(FindMisread, Hebrew));
            if (await page.EvaluateAsync<int>("document.documentElement.scrollWidth") > 320)
            {
                faults.Add($"{page.Url} is too wide.");
            }
        }
    }

    private static void Fill(Election election, string text)
    {
        election.Title = text;
        election.Description = text;
        foreach (var budget in election.Budgets)
        {
            budget.Name = text;
            foreach (var project in budget.Projects)
            {
                project.Name = text;
                project.Description = text;
                project.Category = text;
                project.Place = text;
            }
        }
    }
}
