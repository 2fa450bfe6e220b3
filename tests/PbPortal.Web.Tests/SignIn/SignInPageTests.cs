using System.Net;
using PbPortal.Elections.Electorate;

namespace PbPortal.Web.Tests.SignIn;

public sealed class SignInPageTests
{
    [Fact]
    public async Task Signing_in_leads_on_only_to_a_path_on_this_site()
    {
        await using var portal = await TestPortal.StartAsync();
        var code = await IssueAsync(portal, await portal.AddElectionAsync());
        using var visitor = new SignInVisitor(portal);

        string[] foreign =
        [
            "https://x.example",
            "//x.example",
            "/\\x.example",
            "/\t/x.example",
            "~/admin",
            "javascript:1",
            "/a\r\nSet-Cookie: a=b",
            "/żółć",
            "",
        ];
        foreach (var next in foreign)
        {
            Assert.Equal(
                "/e/test/vote",
                (await visitor.SendAsync("", "code", code, next)).Headers.Location!.OriginalString
            );
        }

        Assert.Equal(
            "/e/test/results/coin?a=1",
            (await visitor.SendAsync("", "code", code, "/e/test/results/coin?a=1")).Headers.Location!.OriginalString
        );
        Assert.True(visitor.IsSignedIn);
    }

    [Fact]
    public async Task A_refusal_names_the_cause_and_keeps_what_she_typed_as_text()
    {
        await using var portal = await TestPortal.StartAsync();
        var code = await IssueAsync(portal, await portal.AddElectionAsync());
        using var visitor = new SignInVisitor(portal);

        using var tokenless = new FormUrlEncodedContent([new("code", code)]);
        var stale = await (await visitor.Client.PostAsync("/e/test/sign-in", tokenless)).Content.ReadAsStringAsync();
        var hostile = await (await visitor.SendAsync("", "code", "\"><script>")).Content.ReadAsStringAsync();
        var statuses = new List<HttpStatusCode>();
        for (var i = 0; i <= CodeSignIn.WrongCodes.Most; i++)
        {
            statuses.Add((await visitor.SendAsync("", "code", AccessCode.New())).StatusCode);
        }

        Assert.False(visitor.IsSignedIn);
        Assert.Matches($"(?s)Press the button again.*value=\"{code}\"", stale);
        Assert.Matches("(?s)That cannot be the code.*value=\"&quot;&gt;&lt;script&gt;\"", hostile);
        Assert.Equal([HttpStatusCode.BadRequest, HttpStatusCode.TooManyRequests], statuses[^2..]);
        Assert.Equal(HttpStatusCode.Redirect, (await visitor.SendAsync("", "code", code)).StatusCode);
    }

    [Fact]
    public async Task A_channel_that_the_election_lacks_is_not_there()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddElectionAsync();
        await portal.AddElectionAsync("draft", election => election.State = ElectionState.Draft);
        await portal.AddElectionAsync(Channels.CitySignIn, "city");
        using var visitor = new SignInVisitor(portal);

        Assert.Equal(HttpStatusCode.NotFound, (await visitor.SendAsync("/email", "email", "ann@x.org")).StatusCode);
        foreach (
            var path in (string[])["/e/test/sign-in/city", "/e/test/sign-in/link", "/e/draft/sign-in", "/sign-in/city"]
        )
        {
            Assert.Equal(HttpStatusCode.NotFound, (await visitor.Client.GetAsync(path)).StatusCode);
        }

        Assert.EndsWith(
            "fault=ProviderFailed",
            (await visitor.Client.GetAsync("/e/city/sign-in/city")).Headers.Location!.OriginalString
        );
    }

    [Fact]
    public async Task Every_answer_is_the_same_for_an_address_on_the_roll_and_one_that_is_not()
    {
        await using var smtp = new TestMailServer();
        await using var portal = await TestPortal.StartAsync(settings: smtp.Settings);
        await portal.AddRollAsync(await portal.AddElectionAsync(Channels.EmailRoll), ",ann@x.org");

        async Task<List<string>> AnswersAsync(string address)
        {
            using var visitor = new SignInVisitor(portal);
            var responses = new List<HttpResponseMessage> { await visitor.SendAsync("/email", "email", address) };
            await smtp.WaitForAsync("ann@x.org", "sign-in code");
            responses.Add(await visitor.Client.GetAsync(responses[0].Headers.Location));
            for (var i = 0; i < 6; i++)
            {
                responses.Add(await visitor.SendAsync("/mail", "code", "AAAA-AAAA"));
            }

            for (var i = 0; i < 5; i++)
            {
                responses.Add(await visitor.SendAsync("/email", "email", address));
            }

            var bodies = await Task.WhenAll(responses.Select(response => response.Content.ReadAsStringAsync()));
            return
            [
                .. responses.Zip(bodies, (response, body) =>
                    $"{response.StatusCode} {response.Headers.Location} "
                    + $"{string.Join(' ', response.Headers.Select(header => header.Key))} "
                    + SignInVisitor.WithoutToken(body).Replace(address, "ADDRESS")
                ),
            ];
        }

        var known = await AnswersAsync("ann@x.org");

        Assert.Equal(known, await AnswersAsync("bob@x.org"));
        Assert.Contains("If ADDRESS may vote", known[1]);
        Assert.StartsWith("TooManyRequests", known[^1]);
        Assert.DoesNotContain(smtp.Received, mail => mail.To != "ann@x.org");
    }

    [Fact]
    public async Task No_visit_uses_up_a_link_and_no_secret_reaches_the_fullest_log()
    {
        await using var smtp = new TestMailServer();
        await using var portal = await TestPortal.StartAsync(
            settings: new Dictionary<string, string?>(smtp.Settings) { ["Logging:LogLevel:Default"] = "Trace" }
        );
        var election = await portal.AddElectionAsync(Channels.EmailRoll | Channels.AccessCode);
        await portal.AddRollAsync(election, "1,ann@x.org");
        var code = (await portal.Get<AccessCodes>().IssueToRollAsync(Actor.System, election.Id)).Value[0];
        using SignInVisitor asker = new(portal),
            scanner = new(portal),
            phone = new(portal);
        asker.Client.DefaultRequestHeaders.Host = "forged.example";
        await asker.SendAsync("/email", "email", "ann@x.org", "/e/test/vote/7");
        var mail = await smtp.WaitForAsync("ann@x.org", "sign-in code");
        var link = new Uri(mail.Link);

        await scanner.ReadAsync(link.PathAndQuery + link.Fragment);
        await scanner.ReadAsync(code.PathIn("test"));
        var finished = await phone.SendAsync("/link", "link", mail.Link);
        await asker.SendAsync("", "code", code.Code);

        Assert.StartsWith(TestMailServer.PublicUrl, mail.Link);
        Assert.Equal(
            (false, true, "/e/test/vote/7"),
            (scanner.IsSignedIn, phone.IsSignedIn, finished.Headers.Location!.OriginalString)
        );
        Assert.Contains("/e/test/sign-in/link", portal.Log.Text);
        Assert.All([mail.Code, link.Fragment[1..], code.Code, "ann@x.org"], secret =>
            Assert.DoesNotContain(secret, portal.Log.Text)
        );
    }

    private static async Task<string> IssueAsync(TestPortal portal, Election election) =>
        (await portal.Get<AccessCodes>().IssueAsync(Actor.System, election.Id, 1)).Value[0].Code;
}
