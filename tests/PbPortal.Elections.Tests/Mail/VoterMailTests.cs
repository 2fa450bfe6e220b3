using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using MimeKit;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using SmtpServer.Protocol;

namespace PbPortal.Elections.Tests.Mail;

public sealed class VoterMailTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Each_mail_goes_once_to_those_whom_it_concerns_and_holds_no_choice_or_receipt_code(
        Database database
    )
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(database, smtp.Settings);
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        var desk = app.Get<ElectionMail>();
        await app.AddRollAsync(election, "1,ann@x.org,North", "2,bo@x.org", "3");
        await desk.InviteAsync(Actor.System, election.Id);
        await app.SendMailAsync();

        await app.AddRollAsync(election, "2,bob@x.org");
        await desk.InviteAsync(Actor.System, election.Id);
        await desk.RemindAsync(Actor.System, election.Id);
        await app.Get<MailingFeed>().FeedAsync();
        var (ann, receipt) = (await app.VoterAsync(election, "1"), ReceiptCode.New());
        foreach (var budget in election.Budgets.Take(2))
        {
            Assert.Equal(CastStatus.Cast, await app.CastAsync(ann, budget, budget.Split(63, 37), receipt));
        }

        await app.SendMailAsync();
        Assert.Contains("less than 12 hours", (await desk.RemindAsync(Actor.System, election.Id)).Problems[0]);
        await app.PassDeadlineAsync(election);
        await app.SendMailAsync();
        await app.SendMailAsync();

        Assert.Equal(
            [
                "ann@x.org The result is out",
                "ann@x.org You can vote",
                "ann@x.org Your ballot is cast",
                "bo@x.org You can vote",
                "bob@x.org There is still time to vote",
                "bob@x.org You can vote",
            ],
            smtp.Received.Select(mail => $"{mail.To} {mail.Subject.Split(':')[0]}").Order(StringComparer.Ordinal)
        );
        Assert.All(smtp.Received, mail => Assert.StartsWith(TestMailServer.PublicUrl + "/e/test", mail.Link));
        Assert.All(smtp.Received, mail =>
        {
            // The token of the unsubscribe link is random letters, so it is judged by what it holds.
            var parts = mail.Text.Split(TestMailServer.PublicUrl + "/unsubscribe/");
            Assert.DoesNotMatch("Park|Library|playground|benches|[0-9A-Z]{4}-?[0-9A-Z]{4}", parts[0]);
            Assert.All(parts[1..], token =>
                Assert.Equal(mail.To, app.Get<Unsubscriptions>().Read(token.Trim())!.EmailKey)
            );
        });
        await using var db = app.OpenDb();
        Assert.Empty(db.Outbox);
        Assert.Empty(db.Set<AttemptCounter>());
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_voter_whose_failed_invitation_was_discarded_can_be_invited_again(Database database)
    {
        await using var smtp = new TestMailServer();
        smtp.Refusals["ann@x.org"] = SmtpResponse.MailboxUnavailable;
        await using var app = await TestApplication.StartAsync(database, smtp.Settings);
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        var desk = app.Get<ElectionMail>();
        await app.AddRollAsync(election, "1,ann@x.org", "2,bo@x.org");
        await desk.InviteAsync(Actor.System, election.Id);
        await app.SendMailAsync();

        (await desk.DiscardFailedAsync(Actor.System, election.Id)).AssertDone();
        smtp.Refusals.Clear();
        (await desk.InviteAsync(Actor.System, election.Id)).AssertDone();
        await app.SendMailAsync();

        Assert.Equal(["bo@x.org", "ann@x.org"], smtp.Received.Select(mail => mail.To));
    }

    [Fact]
    public async Task Confirmations_are_limited_from_her_third_ballot_to_ten_an_hour()
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        var city = election.Budgets[0];
        var voter = await app.AddVoterAsync(election, adjust: ann => ann.Email = "ann@x.org");
        var code = ReceiptCode.New();

        for (var revision = 0; revision < 14; revision++)
        {
            await app.CastAsync(voter, city, city.Split(revision + 1, 99 - revision), code, revision);
            await app.SendMailAsync();
        }

        Assert.Equal(2 + 10, smtp.Received.Count);
    }

    [Fact]
    public async Task Mail_is_in_the_voters_language_or_else_the_elections_with_the_deadline_in_its_zone()
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        var election = await app.AddElectionAsync(Channels.EmailRoll, adjust: e =>
        {
            (e.Languages, e.Title) = (["pl", "fr"], ((LocalText)"Budżet").WithTranslation("fr", "Budget participatif"));
            e.ClosesAt = new DateTimeOffset(2099, 6, 30, 22, 0, 0, TimeSpan.Zero);
        });
        await app.AddVoterAsync(election, adjust: voter => (voter.Email, voter.Language) = ("fr@x.org", "fr"));
        await app.AddVoterAsync(election, adjust: voter => voter.Email = "none@x.org");

        await app.Get<ElectionMail>().RemindAsync(Actor.System, election.Id);
        await app.SendMailAsync();

        var mails = smtp.Received.OrderBy(mail => mail.To).ToList();
        Assert.Equal(
            ["Il est encore temps de voter : Budget participatif", "Jeszcze możesz zagłosować: Budżet"],
            mails.Select(mail => mail.Subject)
        );
        Assert.Matches("30 juin 2099.*23:59", mails[0].Text);
    }

    [Fact]
    public async Task Hostile_names_and_titles_stay_text()
    {
        const string Hostile = "<b>{0}</b>\r\nBcc: thief@x.org\r\n.\r\nRCPT TO:<thief@x.org>";
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        await app.AddRowsAsync(new Town { Name = Hostile });
        var election = await app.AddElectionAsync(Channels.EmailRoll, adjust: e => e.Title = Hostile);
        await app.AddVoterAsync(election, adjust: voter => (voter.Email, voter.Name) = ("ann@x.org", Hostile));

        await app.Get<ElectionMail>().InviteAsync(Actor.System, election.Id);
        await app.SendMailAsync();

        var mail = Assert.Single(smtp.Received);
        var asOneLine = Hostile.Replace("\r\n", "  ");
        Assert.Equal(("ann@x.org", "You can vote: " + asOneLine), (mail.To, mail.Subject));
        Assert.Equal("vote@example.org", ((MailboxAddress)Assert.Single(mail.Message.From)).Address);
        Assert.Empty(mail.Message.Bcc);
        Assert.Null(mail.Message.HtmlBody);
        Assert.StartsWith($"Hello {asOneLine},\n", mail.Text);
    }

    [Fact]
    public async Task A_rehearsal_mails_only_staff_and_says_that_it_is_one()
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        var real = await app.AddElectionAsync("real", e => e.ClosesAt = e.ClosesAt.AddDays(9));
        var rehearsal = await app.AddElectionAsync(Channels.EmailRoll, "rehearsal", e => e.RehearsalOfId = real.Id);
        await app.AddStaffAsync(real);
        await using var db = app.OpenDb();
        var staff = (await db.Users.SingleAsync()).Email!;
        await app.AddRollAsync(rehearsal, $",{staff}", ",resident@x.org", ",idle@x.org");

        await app.Get<ElectionMail>().InviteAsync(Actor.System, rehearsal.Id);
        await app.Get<ElectionMail>().RemindAsync(Actor.System, rehearsal.Id);
        await app.SendMailAsync();
        await app.VoteAsync(rehearsal, staff);
        await app.VoteAsync(rehearsal, "resident@x.org");
        await app.PassDeadlineAsync(rehearsal);
        await app.SendMailAsync();

        Assert.Equal(Enumerable.Repeat(staff, 4), smtp.Received.Select(mail => mail.To));
        Assert.All(smtp.Received, mail => Assert.StartsWith("[Rehearsal] ", mail.Subject));
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task A_failed_confirmation_is_listed_until_publication_and_then_deleted(Database database)
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(database, smtp.Settings);
        var election = await app.AddElectionAsync(Channels.EmailRoll);
        var cleanup = ActivatorUtilities.CreateInstance<SignInCleanup>(app.Services);
        await using var db = app.OpenDb();
        smtp.Refusals["ann@x.org"] = SmtpResponse.MailboxUnavailable;
        await app.AddRollAsync(election, ",ann@x.org");
        await app.VoteAsync(election, "ann@x.org");

        await app.SendMailAsync();
        await cleanup.SweepAsync();
        Assert.Equal([MailKind.Confirmation], db.Outbox.Select(mail => mail.Kind));
        await app.PassDeadlineAsync(election);
        await app.SendMailAsync();
        await cleanup.SweepAsync();

        Assert.Equal([MailKind.Result], db.Outbox.Select(mail => mail.Kind));
    }

    [Fact]
    public async Task Replacing_a_ballot_without_end_does_not_send_mail_without_end()
    {
        await using var smtp = new TestMailServer();
        await using var app = await TestApplication.StartAsync(settings: smtp.Settings);
        var election = await app.AddElectionAsync();
        var (voter, receipt) = (
            await app.AddVoterAsync(election, adjust: voter => voter.Email = "ann@x.org"),
            ReceiptCode.New()
        );

        for (var revision = 0; revision < 20; revision++)
        {
            Assert.Equal(
                CastStatus.Cast,
                await app.CastAsync(voter, election.Budgets[0], election.Budgets[0].Split(50, 50), receipt, revision)
            );
            await app.SendMailAsync();
        }

        Assert.Equal(12, smtp.Received.Count);
    }
}
