using System.Net;
using MimeKit;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Erasure;
using SmtpServer.Protocol;

namespace PbPortal.Web.Tests.SignIn;

public sealed class MailPagesTests
{
    [Fact]
    public async Task While_mail_is_paused_everyone_who_asks_for_a_code_reads_so_in_the_same_words()
    {
        await using var smtp = new TestMailServer();
        smtp.Refusals["v1@x.org"] = new SmtpResponse(SmtpReplyCode.MailboxUnavailable, "5.4.5 Daily limit exceeded");
        await using var portal = await TestPortal.StartAsync(settings: smtp.Settings);
        await portal.InviteAsync(1);
        using var monitor = portal.NewClient();
        await Eventually.TrueAsync(async () => await monitor.GetStringAsync("/healthz") == "Degraded", "the pause");

        var pages = new List<string>();
        foreach (var address in (string[])["v1@x.org", "stranger@x.org"])
        {
            using var visitor = new SignInVisitor(portal);
            await visitor.SendAsync("/email", "email", address);
            var page = SignInVisitor.WithoutToken(await visitor.ReadAsync("/e/test/sign-in/mail"));
            pages.Add(page.Replace(address, "ADDRESS", StringComparison.Ordinal));
        }

        Assert.Equal(pages[0], pages[1]);
        Assert.Contains("Our mail is delayed", pages[0]);
        Assert.DoesNotContain("on its way", pages[0]);
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task One_click_stops_mailings_to_her_but_not_sign_in_mail_and_a_scanner_stops_nothing(
        Database database
    )
    {
        await using var smtp = new TestMailServer();
        await using var portal = await TestPortal.StartAsync(database, smtp.Settings);
        var election = await portal.InviteAsync(2);
        var invitation = await smtp.WaitForAsync("v1@x.org", "You can vote");
        var header = invitation.Message.Headers.Single(one => one.Id == HeaderId.ListUnsubscribe);
        var link = header.Value.Trim('<', '>');
        var path = new Uri(link).AbsolutePath;
        Assert.Single(header.RawValue, character => character == '\n');
        Assert.Equal("List-Unsubscribe=One-Click", invitation.Message.Headers[HeaderId.ListUnsubscribePost]);
        Assert.Contains(link, invitation.Text);
        (await portal.MoveAsync(election, "moved")).AssertDone();
        using var mailProgram = portal.NewClient(followRedirects: false);

        await mailProgram.GetStringAsync(path);
        Assert.Equal(2, (await portal.MailOverviewAsync(election)).ToRemind);
        Assert.Equal(HttpStatusCode.NotFound, await ClickAsync(path[..^3]));
        Assert.Equal(HttpStatusCode.OK, await ClickAsync(path));
        Assert.Equal(HttpStatusCode.OK, await ClickAsync(path));
        Assert.True(await portal.MailOverviewAsync(election) is { ToRemind: 1, Unsubscribed: 1 });

        await portal.Get<EmailSignIn>().RequestAsync(election, "v1@x.org", "en", "/", "home");
        var signIn = await smtp.WaitForAsync("v1@x.org", "sign-in code");
        Assert.False(signIn.Message.Headers.Contains(HeaderId.ListUnsubscribe));

        await portal.MoveToDeadlineAsync(election);
        await Eventually.TrueAsync(async () => (await portal.ReloadAsync(election)).IsOver, "the result");
        (await portal.Get<Eraser>().EraseAsync(Actor.System, election.Id, "moved")).AssertDone();
        Assert.Equal(HttpStatusCode.OK, await ClickAsync(path));
        Assert.Equal(0, (await portal.MailOverviewAsync(election)).Unsubscribed);

        async Task<HttpStatusCode> ClickAsync(string address)
        {
            using var form = new MultipartFormDataContent { { new StringContent("One-Click"), "List-Unsubscribe" } };
            return (await mailProgram.PostAsync(address, form)).StatusCode;
        }
    }
}
