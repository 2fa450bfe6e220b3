using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using PbPortal.Elections;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Tests.Results;

[Collection(nameof(PublishedPortal))]
public sealed class ResultPagesTests(PublishedPortal published)
{
    [Theory]
    [InlineData("en", "Why it lost")]
    [InlineData("pl", "Dlaczego przegrał")]
    [InlineData("fr", "Pourquoi il a perdu")]
    [InlineData("es", "Por qué perdió")]
    [InlineData("pt", "Porque perdeu")]
    public async Task Every_link_of_the_result_leads_to_a_page_in_the_readers_language_where_names_stay_text(
        string language,
        string whyLost
    )
    {
        using var client = published.Portal.NewClient();
        client.DefaultRequestHeaders.Add("Accept-Language", language);

        var pages = await FollowResultLinksAsync(client, "/e/test/results");

        // The overview, eight projects, three rounds, two coin pages, the tracker and how it works.
        Assert.Equal(16, pages.Count);
        Assert.All(pages.Values, page => Assert.Contains($"<html lang=\"{language}\"", page, StringComparison.Ordinal));
        Assert.All(pages.Values, page => Assert.DoesNotContain("<script", page, StringComparison.Ordinal));
        Assert.Contains(
            whyLost,
            Text(pages[$"/e/test/results/projects/{published.Election.Budgets[0].Projects[0].Id}"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_overview_tells_of_the_remainder_the_paper_and_the_other_rules()
    {
        var page = Text(await published.GetAsync("/e/test/results"));

        Assert.All(
            [
                "Projects funded: 4 of 8",
                "(40%) went to projects that did not have enough support",
                "Paper ballots counted: 1. Spoiled: 1.",
                "Why did the most popular of them lose? Park",
                "Most votes wins. Funds exactly the same projects.",
                "Fewer than 20 ballots",
            ],
            words => Assert.Contains(words, page, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_rule_that_would_have_done_better_is_said_to_be_better()
    {
        var majority = Path.Combine(TestFiles.Examples, "majority-60-40.pb");
        await published.Portal.ImportAsync("by-mtc", majority);
        await published.Portal.ImportAsync("by-votes", majority, new(Counting.Rule.Wm));
        await published.Portal.WaitForComparisonsAsync();

        var byMtc = Text(await published.GetAsync("/e/by-mtc/results"));
        var byVotes = Text(await published.GetAsync("/e/by-votes/results"));

        Assert.Contains(
            "Most votes wins. Does better than the rule used here on satisfaction and money on choices. "
                + "Does worse on how few got nothing. A group is short-changed (voters: 40).",
            byMtc,
            StringComparison.Ordinal
        );
        Assert.Contains("(used here) No group of voters is short-changed.", byMtc, StringComparison.Ordinal);
        Assert.Contains("(used here) A group is short-changed", byVotes, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_projects_share_preview_gives_its_reason()
    {
        var page = await published.GetAsync($"/e/test/results/projects/{published.Election.Budgets[0].Projects[3].Id}");

        Assert.Matches("property=\"og:title\" content=\"Trees[^\"]*Funded\"", page);
        Assert.Contains("property=\"og:description\" content=\"It had enough support.", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/e/test/results")]
    [InlineData("/e/test/how-it-works")]
    [InlineData("/e/test/results.csv")]
    [InlineData("/api/v1/elections/test/results")]
    public async Task An_answer_is_compressed_sets_no_cookie_and_is_not_sent_again_to_who_has_it(string path)
    {
        using var client = published.Portal.NewClient();
        var plain = await client.GetByteArrayAsync(path);
        client.DefaultRequestHeaders.Add("Accept-Encoding", "gzip, br;q=0");

        using var first = await client.GetAsync(path);
        client.DefaultRequestHeaders.IfNoneMatch.Add(first.Headers.ETag!);

        using var unpacked = new MemoryStream();
        await new GZipStream(await first.Content.ReadAsStreamAsync(), CompressionMode.Decompress).CopyToAsync(unpacked);
        Assert.Equal(plain, unpacked.ToArray());
        Assert.False(first.Headers.Contains("Set-Cookie"));
        Assert.Equal(HttpStatusCode.NotModified, (await client.GetAsync(path)).StatusCode);
    }

    [Theory]
    [InlineData("/e/nowhere/results")]
    [InlineData("/e/test/results/projects/1")]
    [InlineData("/e/test/results/budgets/0")]
    [InlineData("/e/test/results/budgets/4/ballots.pb")]
    [InlineData("/e/test/results/budgets/1/rounds/0")]
    [InlineData("/e/test/results/budgets/1/rounds/4")]
    [InlineData("/e/test/results/budgets/-2147483648/rounds/1")]
    public async Task What_the_election_does_not_have_is_not_found(string path)
    {
        using var client = published.Portal.NewClient();

        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync(path)).StatusCode);
    }

    [Fact]
    public async Task Exports_keep_a_name_from_becoming_a_formula()
    {
        var csv = Encoding.UTF8.GetString(await published.DownloadAsync("/e/test/results.csv")).Split("\r\n");
        var xlsx = string.Concat(ResultSeed.Unzip(await published.DownloadAsync("/e/test/results.xlsx")).Values);

        Assert.Equal("City-wide,4,Trees,,200,EUR,TRUE,1,support,9,720,266.67,0,", csv[1]);
        Assert.StartsWith("City-wide,2,\"'=HYPERLINK(", csv[3], StringComparison.Ordinal);
        Assert.Equal("North,2,North benches,,300,EUR,TRUE,,,,,,,", csv[5]);
        Assert.Contains("=HYPERLINK(", xlsx, StringComparison.Ordinal);
        Assert.DoesNotMatch("<(x:)?f[ >]", xlsx);
    }

    [Fact]
    public async Task Her_coin_takes_both_her_sign_in_and_her_code_and_adds_up_to_her_share()
    {
        using var anyone = published.Portal.NewClient();
        using var neighbour = SignedIn(await published.Portal.AddVoterAsync(published.Election));
        using var voter = SignedIn(published.Voter);

        var page = await PostAsync(voter, "/e/test/results/coin", ("code", published.Code.Text.ToLowerInvariant()));

        Assert.Equal([22.22m, 0m, 14.82m, 37.04m], Amounts(page));
        Assert.Contains("North Fewer than 20 ballots", Text(page), StringComparison.Ordinal);
        Assert.DoesNotContain(published.Code.Text, page, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(Amounts(await PostAsync(anyone, "/e/test/results/coin", ("code", published.Code.Text))));
        Assert.Empty(Amounts(await PostAsync(neighbour, "/e/test/results/coin", ("code", published.Code.Text))));
        Assert.Contains(
            "does not open a ballot",
            await PostAsync(voter, "/e/test/results/coin", ("code", ReceiptCode.New().Text)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Anyone_can_follow_a_made_up_ballot_and_a_bad_one_keeps_what_was_typed()
    {
        using var client = published.Portal.NewClient();
        var fields = published.Election.Budgets[0].Projects.ConvertAll(project => $"p{project.Id}");

        var good = await PostAsync(
            client,
            "/e/test/results/budgets/1/coin",
            (fields[0], "1"),
            (fields[1], ""),
            (fields[3], "4")
        );
        var bad = await PostAsync(client, "/e/test/results/budgets/1/coin", (fields[0], "7"), (fields[3], "-4"));

        Assert.Equal([22.22m, 0m, 14.82m, 37.04m], Amounts(good));
        Assert.Contains("whole numbers from 0 to 100", bad, StringComparison.Ordinal);
        Assert.Contains($"name=\"{fields[0]}\" value=\"7\"", bad, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_tracker_is_found_however_it_is_typed_and_only_in_its_own_election()
    {
        using var client = published.Portal.NewClient();
        var tracker = ReadableCode.Grouped(published.Code.TrackerFor(published.Voter.Id)).ToLowerInvariant();

        Assert.Contains(
            "the count for: City-wide and North.",
            await PostAsync(client, "/e/test/results/tracker", ("tracker", $" {tracker} ")),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "not in the list",
            await PostAsync(client, "/e/sealed/results/tracker", ("tracker", tracker)),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "aria-invalid=\"true\"",
            await PostAsync(client, "/e/test/results/tracker", ("tracker", "abc")),
            StringComparison.Ordinal
        );
    }

    /// <summary>The HTML of every page about results that links lead to, by its path.</summary>
    private static async Task<Dictionary<string, string>> FollowResultLinksAsync(HttpClient client, string start)
    {
        var pages = new Dictionary<string, string>();
        var toVisit = new Queue<string>([start]);
        while (toVisit.TryDequeue(out var path))
        {
            if (pages.ContainsKey(path))
            {
                continue;
            }

            pages[path] = await client.GetStringAsync(path);
            foreach (Match link in Regex.Matches(pages[path], "href=\"(/e/test/(?:results|how)[^\".#]*)[\"#]"))
            {
                toVisit.Enqueue(link.Groups[1].Value);
            }
        }

        return pages;
    }

    private static string Text(string html) =>
        Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]+>", " ")), @"\s+", " ");

    private static List<decimal> Amounts(string html) =>
        [
            .. Regex
                .Matches(html, @"<td class=""number"">[^<]*?(\d+\.\d\d)</td>")
                .Select(cell => decimal.Parse(cell.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];

    private static async Task<string> PostAsync(
        HttpClient client,
        string path,
        params (string Name, string Value)[] fields
    )
    {
        using var response = await client.PostAsync(path, new FormUrlEncodedContent(fields.ToDictionary()));
        Assert.True(response.EnsureSuccessStatusCode().Headers.CacheControl!.NoStore);
        return WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync());
    }

    private HttpClient SignedIn(Voter voter)
    {
        var http = new DefaultHttpContext { RequestServices = published.Portal.Services };
        var cookies = new CookieContainer();
        published
            .Portal.Get<VoterSessions>()
            .SignIn(http, published.Election, VoterPass.For(voter, Channels.AccessCode));
        cookies.SetCookies(new Uri(published.Portal.Url), http.Response.Headers.SetCookie[0]!);
        return published.Portal.NewClient(cookies: cookies);
    }
}
