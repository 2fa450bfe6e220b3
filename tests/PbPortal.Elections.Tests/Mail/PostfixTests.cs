using MimeKit;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;

namespace PbPortal.Elections.Tests.Mail;

[Slow]
public sealed class PostfixTests
{
    [Fact]
    public async Task Mail_goes_by_STARTTLS_and_password_under_an_authority_whose_revocation_list_is_out_of_reach()
    {
        await using var postfix = await Postfix.StartAsync();
        var settings = new Dictionary<string, string?>(postfix.Settings) { ["Mail:ReplyTo"] = "help@example.org" };
        await using var app = await TestApplication.StartAsync(settings: settings);
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        await app.AddRollAsync(election, ",v1@x.org", ",v2@żółć.pl", ",v3@x.org", ",nobody@x.org");
        (await app.Get<ElectionMail>().InviteAsync(Actor.System, election.Id)).AssertDone();

        await app.SendMailAsync();

        var overview = await app.MailOverviewAsync(election);
        Assert.Null(overview.Standing.Stoppage);
        Assert.True(Assert.Single(overview.Unsent) is { Address: "nobody@x.org", GivenUp: true });
        var mails = await postfix.WaitForMailsAsync(3);
        Assert.Equal(
            ["v1@x.org", "v2@xn--kda4b0koi.pl", "v3@x.org"],
            mails.Select(mail => mail.Headers["X-Original-To"]).Order()
        );
        Assert.All(mails, mail =>
        {
            Assert.Contains("with ESMTPSA", mail.Headers[HeaderId.Received]);
            Assert.Equal("help@example.org", mail.ReplyTo.ToString());
        });
    }

    [Fact]
    public async Task A_stranger_s_certificate_another_name_and_a_wrong_password_are_each_refused_by_name()
    {
        await using var postfix = await Postfix.StartAsync();
        using var stranger = new TestAuthority();
        (string Key, string? Value, string Reason)[] mistakes =
        [
            ("Mail:CaFile", null, "No secure connection"),
            ("Mail:CaFile", stranger.AuthorityFile, "No secure connection"),
            ("Mail:Host", "localhost", "No secure connection"),
            ("Mail:Password", "wrong", "refused Mail:User and Mail:Password"),
        ];
        foreach (var (key, value, reason) in mistakes)
        {
            var settings = new Dictionary<string, string?>(postfix.Settings) { [key] = value };
            await using var app = await TestApplication.StartAsync(settings: settings);

            Assert.Contains(reason, await app.Get<MailServer>().FaultAsync());
        }
    }

    [Fact]
    public async Task Its_limit_on_a_client_slows_the_portal_down_and_costs_no_mail()
    {
        await using var postfix = await Postfix.StartAsync("smtpd_client_message_rate_limit = 2");
        await using var app = await TestApplication.StartAsync(settings: postfix.Settings);
        var election = await app.InviteAsync(5);

        await app.SendMailAsync();

        var mail = await app.MailOverviewAsync(election);
        Assert.Equal((3, 0, true), (mail.Waiting, mail.Failed, mail.Standing.Limits.IsSlowed));
    }
}
