using System.IO.Compression;
using System.Reflection;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.Components;
using Microsoft.Playwright;
using PbPortal.Elections;
using PbPortal.Elections.Closing;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Paper;
using PbPortal.Formats.Pabulib;
using PbPortal.Formats.Record;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Web.Admin.Voters;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests;

/// <summary>
/// The text is stored past the forms' own checks, so each page, mail and export has to keep it inert by itself.
/// </summary>
public sealed class HostileTextTests(Chromium chromium)
{
    private const string Marker = "<hostile-tag>";

    private const string Hostile =
        "=1+1\";'></title></textarea></script>"
        + Marker
        + "<img src=x onerror=alert(1)>\" data-hostile='1' [a](javascript:alert(1)) {0}{9} Ж"
        + "\r\nBcc: spy@example.org\r\nX-Hostile: 1\r\nVOTES\r\n";

    /// <summary>What, in a parsed document, could only have come from the hostile text being taken as markup.</summary>
    private const string FindMarkup = """
        doc => [...doc.querySelectorAll(
            'hostile-tag, [data-hostile], [onerror], img[src="x"], [href^="javascript:" i], script:not([src])'
        )].map(found => found.outerHTML)
        """;

    private readonly HashSet<string> _crawled = [];

    [Fact]
    [Slow]
    public async Task Hostile_text_in_every_field_is_inert_in_pages_mail_headers_and_exports()
    {
        await using var mail = new TestMailServer();
        await using var portal = await TestPortal.StartAsync(settings: mail.Settings);
        var (election, staff, codes) = await SeedAsync(portal);
        await using var visitor = await chromium.NewVisitorAsync(portal);
        await visitor.SignInAsync(portal, staff);
        var page = await visitor.NewPageAsync();

        await CrawlAsync(
            page,
            "/",
            $"/paper-ballots/{election.Budgets[0].Id}",
            "/e/test/kiosk",
            "/e/test/projects?q=" + Uri.EscapeDataString(Hostile)
        );
        await VoteAsync(page, codes[0].Code);
        await ReadStaffPagesAsync(page);
        await mail.WaitForAsync("resident@example.org", Marker);
        await portal.CastUsualBallotsAsync(election);
        await portal.PassDeadlineAsync(election);
        Assert.True((await portal.Get<Closer>().ReleaseAsync(staff, election.Id)).Succeeded);
        await portal.WaitForComparisonsAsync();
        await CrawlAsync(page, "/e/test/results", "/e/test/results/tracker?tracker=" + Uri.EscapeDataString(Hostile));

        var letters = Encoding.UTF8.GetString(await CodeFiles.LettersAsync(portal.Services, election, codes));
        Assert.Empty(
            await page.EvaluateAsync<string[]>(
                $"html => ({FindMarkup})(new DOMParser().parseFromString(html, 'text/html'))",
                letters
            )
        );
        Assert.Contains("hostile-tag", letters, StringComparison.Ordinal);
        Assert.Superset(
            new HashSet<string>
            {
                "/e/test",
                "/e/test/vote",
                "/e/test/results/coin",
                $"/e/test/results/projects/{election.Budgets[0].Projects[0].Id}",
            },
            _crawled
        );
        await CheckExportsAsync(
            portal,
            SheetWriter.Csv(CodeFiles.MergeSheet(election, portal.Get<PublicAddress>(), codes))
        );
        await Eventually.TrueAsync(() => mail.Received.Count >= 3, "the invitation, the confirmation and the result");
        Assert.All(mail.Received, received =>
        {
            Assert.Equal("resident@example.org", received.To);
            Assert.DoesNotContain(received.Message.Headers, header => header.Field is "Bcc" or "X-Hostile");
            Assert.Null(received.Message.HtmlBody);
        });
        Assert.DoesNotContain("Error:", portal.Log.Text, StringComparison.Ordinal);
    }

    private static void FillWithHostileText(Election election)
    {
        election.Title = Hostile;
        election.Description = Hostile;
        election.HoldPublication = true;
        election.Budgets[1].District = Hostile;
        election.Budgets[2].Projects[0].IsWithdrawn = true;
        foreach (var budget in election.Budgets)
        {
            budget.Name = Hostile;
        }

        election.Changes.Add(
            new PublicChange
            {
                At = election.OpensAt,
                Kind = PublicChangeKind.TextMended,
                Reason = Hostile,
            }
        );
        foreach (var project in election.Budgets.SelectMany(budget => budget.Projects))
        {
            var text = Hostile + project.Name.Main;
            project.Name = text;
            project.Description = text;
            project.Category = text;
            project.Place = text;
            project.PhotoAlt = text;
            project.Code = $"=\"{Marker};{project.Code}";
            project.PhotoId = Guid.NewGuid();
            project.RivalGroup = project.Position < 2 ? Hostile : null;
        }
    }

    private static async Task<(Election, Actor, IReadOnlyList<IssuedCode>)> SeedAsync(TestPortal portal)
    {
        await portal.AddRowsAsync(new Town { Name = Hostile });
        var election = await portal.AddElectionAsync(
            Channels.AccessCode | Channels.EmailRoll | Channels.Paper,
            adjust: FillWithHostileText
        );
        var staff = await portal.AddStaffAsync();
        await portal.AddVoterAsync(election, Hostile, voter =>
        {
            voter.Name = Hostile;
            voter.ResidentId = Hostile;
            voter.Email = "resident@example.org";
        });
        var batches = portal.Get<PaperBatches>();
        (await batches.StartAsync(staff, election.Id, election.Budgets[0].Id, Hostile[..50])).AssertDone();
        (await batches.ExplainAsync(staff, election.Id, election.Budgets[0].Id, Hostile)).AssertDone();
        var codes = await portal.Get<AccessCodes>().IssueToRollAsync(staff, election.Id);
        Assert.True((await portal.Get<ElectionMail>().InviteAsync(staff, election.Id)).Succeeded);
        return (election, staff, codes.Value);
    }

    private static async Task AssertInertAsync(IPage page) =>
        Assert.Empty(await page.EvaluateAsync<string[]>($"({FindMarkup})(document)"));

    private static async Task VoteAsync(IPage page, string code)
    {
        await page.GotoAsync("/e/test/sign-in");
        await page.GetByLabel("Voting code").FillAsync(Hostile);
        await page.Control("Continue").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToBeVisibleAsync();
        await AssertInertAsync(page);
        await page.EnterCodeAsync(code, "Choose");
        await page.GetByRole(AriaRole.Checkbox).Nth(0).CheckAsync();
        await page.GetByRole(AriaRole.Checkbox).Nth(1).CheckAsync();
        (string Button, string Step)[] steps =
        [
            ("Next: split", "split"),
            ("Next: review", "review"),
            ("Cast my ballot", "receipt"),
        ];
        foreach (var (button, step) in steps)
        {
            await page.Control(button).ClickAsync();
            await page.ExpectAddressAsync($"/{step}$");
            await Expect(page.Locator("main")).ToContainTextAsync(Marker);
            await AssertInertAsync(page);
        }
    }

    private static async Task ReadStaffPagesAsync(IPage page)
    {
        var routes = typeof(CodeFiles)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => route.Template)
            .ToList();
        Assert.True(routes.Count > 20);
        foreach (var route in routes)
        {
            var path = route
                .Replace("{Slug}", "test", StringComparison.Ordinal)
                .Replace("{BatchId:int}", "1", StringComparison.Ordinal);
            var isElectionTab = route.Contains("{Slug}", StringComparison.Ordinal);
            await page.GotoAsync(path);
            await Expect(page.Locator(isElectionTab ? "main h2, main p" : "h1").First).ToBeVisibleAsync();
            await Expect(page.Locator("body")).ToContainTextAsync(Marker);
            await AssertInertAsync(page);
        }
    }

    private static async Task CheckExportsAsync(TestPortal portal, byte[] mailMerge)
    {
        using var client = portal.NewClient();
        foreach (var csv in (byte[][])[mailMerge, await client.GetByteArrayAsync("/e/test/results.csv")])
        {
            var text = Encoding.UTF8.GetString(csv);
            Assert.Contains("=1+1", text, StringComparison.Ordinal);
            Assert.DoesNotMatch("(^|[,\n])\"?=", text);
        }

        using var workbook = new ZipArchive(await client.GetStreamAsync("/e/test/results.xlsx"));
        var parts = workbook
            .Entries.Select(entry => XDocument.Load(entry.Open()))
            .SelectMany(part => part.Descendants())
            .ToList();
        Assert.DoesNotContain(parts, element => element.Name.LocalName is "f" or "hostile-tag");
        Assert.Contains(parts, element =>
            element.Name.LocalName == "t" && element.Value.Contains(Marker, StringComparison.Ordinal)
        );

        var file = PbReader.Read(await client.GetByteArrayAsync("/e/test/results/budgets/1/ballots.pb")).File!;
        Assert.Equal(
            (4, 26),
            (file.Projects.Count(project => project.Id.Contains(Marker, StringComparison.Ordinal)), file.Ballots.Count)
        );
        Assert.Empty(
            RecordVerifier.Verify(new MemoryStream(await client.GetByteArrayAsync("/e/test/record.zip"))).Problems
        );

        string[] paths =
        [
            "/e/test/results.csv",
            "/e/test/record.zip",
            "/api/v1/elections/test/projects",
            "/e/test?lang=" + Uri.EscapeDataString(Hostile),
        ];
        foreach (var path in paths)
        {
            var response = (await client.GetAsync(path)).EnsureSuccessStatusCode();
            Assert.DoesNotContain(
                "hostile",
                $"{response.Headers}{response.Content.Headers}",
                StringComparison.OrdinalIgnoreCase
            );
        }
    }

    /// <summary>Follows every link among the citizens' pages, in English, and has the browser parse each.</summary>
    private async Task CrawlAsync(IPage page, params string[] starts)
    {
        await page.GotoAsync("/");
        var found = await page.EvaluateAsync<string[][]>(
            $$"""
            async starts => {
                const seen = new Set(starts), pages = [];
                for (const path of seen) {
                    const response = await fetch(path);
                    if (!response.headers.get('content-type')?.includes('text/html')) continue;
                    const doc = new DOMParser().parseFromString(await response.text(), 'text/html');
                    const failures = response.status >= 500 ? [`status ${response.status}`] : [];
                    pages.push([path, ...failures, ...({{FindMarkup}})(doc)]);
                    for (const link of doc.querySelectorAll('a[href^="/e/"]:not([href*="lang="])')) {
                        seen.add(link.getAttribute('href').split('#')[0]);
                    }
                }
                return pages;
            }
            """,
            starts
        );

        // Each row is a path, followed by whatever is wrong with its page.
        Assert.All(found, row => Assert.Equal([row[0]], row));
        _crawled.UnionWith(found.Select(row => row[0]));
    }
}
