using Microsoft.EntityFrameworkCore;
using MimeKit;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;
using SmtpServer.Protocol;

namespace PbPortal.Elections.Tests.Mail;

public sealed class OutboxTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Mail_waits_with_growing_pauses_while_the_server_is_down_and_then_goes_once(Database database)
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(database, smtp.Settings);
        var election = await app.InviteAsync(3);
        await smtp.StopAsync();

        var attempts = new List<int>();
        foreach (var seconds in (int[])[0, 9, 1, 19, 1])
        {
            app.Clock.Advance(TimeSpan.FromSeconds(seconds));
            await app.SendMailAsync();
            attempts.Add((await app.MailOverviewAsync(election)).Standing.Account.Failures);
        }

        // Far longer than any one mail is tried for.
        for (var i = 0; i < 2 * Outbox.MostAttempts; i++)
        {
            app.Clock.Advance(TimeSpan.FromMinutes(10));
            await app.SendMailAsync();
        }

        smtp.Start();
        app.Clock.Advance(TimeSpan.FromMinutes(10));
        await app.SendMailAsync();

        Assert.Equal([1, 1, 2, 2, 3], attempts);
        Assert.Equal(["v1@x.org", "v2@x.org", "v3@x.org"], smtp.Received.Select(mail => mail.To).Order());
        Assert.Equal(0, (await app.MailOverviewAsync(election)).Waiting);
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_refused_mail_is_listed_holds_up_no_other_and_can_be_retried(Database database)
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(database, smtp.Settings);
        smtp.Refusals["v1@x.org"] = new SmtpResponse(SmtpReplyCode.MailboxUnavailable, "no mailbox v1@x.org");
        smtp.Refusals["v2@x.org"] = new SmtpResponse(SmtpReplyCode.InsufficientStorage, "full");
        var election = await app.InviteAsync(5);

        await app.SendMailAsync();

        Assert.Equal(3, smtp.Received.Count);
        Assert.Equal(
            [
                ("v1@x.org", true, "The mail server answered 550: no mailbox v1@x.org"),
                ("v2@x.org", false, "The mail server answered 452: full"),
            ],
            (await app.MailOverviewAsync(election)).Unsent.Select(mail => (mail.Address, mail.GivenUp, mail.Error))
        );
        Assert.DoesNotContain("v1@x.org", app.Log.Text);

        for (var i = 0; i < Outbox.MostAttempts; i++)
        {
            app.Clock.Advance(TimeSpan.FromHours(1));
            await app.SendMailAsync();
        }

        Assert.Equal(
            [(1, true), (30, true)],
            (await app.MailOverviewAsync(election)).Unsent.Select(mail => (mail.Attempts, mail.GivenUp)).Order()
        );
        smtp.Refusals.Clear();
        await app.Get<ElectionMail>().RetryFailedAsync(Actor.System, election.Id);
        await app.SendMailAsync();
        Assert.Equal(5, smtp.Received.DistinctBy(mail => mail.To).Count());
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Two_instances_send_each_mail_of_a_mailing_once(Database database)
    {
        const int Voters = MailingFeed.PartSize + 30;
        await using var smtp = new TestMailServer();
        await using var one = await TestApplication.StartAsync(database, smtp.Settings);
        await using var other = await TestApplication.StartAsync(Database.Sqlite, one.Settings);

        // Both clocks stand still, so what the later one queued would never come due on the earlier.
        one.Clock.SetUtcNow(other.Clock.GetUtcNow());
        await one.InviteAsync(Voters);

        await Task.WhenAll(new[] { one, other, one, other }.Select(app => Task.Run(app.SendMailAsync)));

        Assert.Equal((Voters, Voters), (smtp.Received.Count, smtp.Received.DistinctBy(mail => mail.To).Count()));
    }

    [Fact]
    public async Task A_mail_on_which_the_server_hangs_up_does_not_hold_up_those_behind_it()
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        var election = await app.AddElectionAsync(Channels.AnyEmail);
        smtp.Refusals["bad@x.org"] = new SmtpResponse(SmtpReplyCode.ServiceUnavailable, "goodbye");
        foreach (var address in (string[])["bad@x.org", "żółć@x.org", "good@x.org"])
        {
            await app.Get<EmailSignIn>().RequestAsync(election, address, "en", "/", "home");
            app.Clock.Advance(TimeSpan.FromSeconds(1));
        }

        await app.SendMailAsync();

        Assert.Contains(smtp.Received, mail => mail.To == "good@x.org");
        Assert.Contains((await app.MailOverviewAsync(election)).Unsent, mail =>
            mail is { Address: "bad@x.org", GivenUp: false }
        );
    }

    [Fact]
    public async Task Mail_whose_sender_died_is_sent_when_its_claim_runs_out()
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        await app.InviteAsync(1);
        await app.Get<MailingFeed>().FeedAsync();
        Assert.Single(
            await app.Get<Outbox>()
                .ClaimAsync(MailKinds.Bulk, new MailTurn(1, Hour: 0, LastTriedAt: null, IsUrgent: false))
        );

        await app.SendMailAsync();
        Assert.Empty(smtp.Received);
        app.Clock.Advance(Outbox.Lease);
        await app.SendMailAsync();

        Assert.Single(smtp.Received);
    }

    [Fact]
    public async Task A_sign_in_mail_goes_ahead_of_a_mailing_which_never_fills_the_outbox()
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        var election = await app.InviteAsync(3 * MailingFeed.PartSize);
        await app.Get<MailingFeed>().FeedAsync();
        await app.Get<MailingFeed>().FeedAsync();
        await app.Get<EmailSignIn>().RequestAsync(election, "v7@x.org", "en", "/", "home");

        await app.SendBatchAsync(MailKinds.Urgent);

        Assert.StartsWith("Your sign-in code", Assert.Single(smtp.Received).Subject);
        await using var db = app.OpenDb();
        Assert.Equal(MailingFeed.PartSize, await db.Outbox.CountAsync());
    }

    [Theory]
    [InlineData("Mail:Security", "None", null)]
    [InlineData("Mail:Password", "wrong", "refused Mail:User and Mail:Password")]
    [InlineData("Mail:Security", "StartTls", "does not support the STARTTLS")]
    public async Task A_test_mail_arrives_or_tells_why_not_and_never_goes_unencrypted_by_accident(
        string key,
        string value,
        string? reason
    )
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(
            settings: new Dictionary<string, string?>(smtp.Settings) { [key] = value }
        );
        var election = await app.AddElectionAsync();

        var outcome = await app.Get<ElectionMail>().SendTestAsync(await app.AddStaffAsync(election), election.Id);

        Assert.Equal(reason is null ? [outcome.Value] : [], smtp.Received.Select(mail => mail.To));
        Assert.All(outcome.Problems, problem => Assert.Contains(reason!, problem));
    }

    [Fact]
    public async Task With_a_folder_mail_is_written_there_as_files_that_a_text_editor_shows()
    {
        using var folder = new TempFolder();
        await using var app = await TestApplication.StartAsync(
            settings: new Dictionary<string, string?> { ["Mail:Folder"] = folder.Path }
        );
        var election = await app.AddElectionAsync(Channels.AnyEmail);
        await app.Get<EmailSignIn>().RequestAsync(election, "ann@x.org", "pl", "/", "home");

        await app.SendMailAsync();

        var file = Assert.Single(Directory.GetFiles(folder.Path, "*.eml"));
        var mail = new ReceivedMail("ann@x.org", await MimeMessage.LoadAsync(file));
        Assert.Equal("Twój kod logowania: Test budget", mail.Subject);
        Assert.Contains(
            $"Albo otwórz ten link:\n{mail.Link}",
            (await File.ReadAllTextAsync(file)).ReplaceLineEndings("\n")
        );
    }
}
