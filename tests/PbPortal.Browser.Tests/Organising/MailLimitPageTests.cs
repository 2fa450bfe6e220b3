using MimeKit;
using SmtpServer.Protocol;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Organising;

public sealed class MailLimitPageTests(Chromium chromium)
{
    [Fact]
    public async Task The_organiser_is_warned_of_a_late_mailing_and_everyone_is_told_of_a_pause()
    {
        await using var smtp = new TestMailServer();
        var settings = new Dictionary<string, string?>(smtp.Settings) { ["Mail:PerDay"] = "5" };
        await using var portal = await TestPortal.StartAsync(settings: settings);
        var election = await portal.AddElectionAsync(Channels.EmailRoll);
        var addresses = Enumerable.Range(1, 60).Select(i => $"v{i}@x.org").ToList();
        await portal.AddRollAsync(election, [.. addresses.Select(address => $",{address}")]);
        var refusal = new SmtpResponse(SmtpReplyCode.MailboxUnavailable, "5.4.5 Daily user sending limit exceeded.");
        addresses.ForEach(address => smtp.Refusals[address] = refusal);
        await using var visitor = await chromium.NewVisitorAsync(portal);
        var page = await visitor.OpenAsStaffAsync(portal, await portal.AddStaffAsync(election), "/admin/e/test/mail");

        await page.Button("Send invitations").ClickAsync();
        await Expect(await page.WaitForDialogAsync()).ToContainTextAsync("That is after voting closes");
        await page.InspectAsync("mail-too-late");
        await page.CloseDialogAsync("Send invitations");
        await Eventually.TrueAsync(
            async () => (await portal.MailOverviewAsync(election)).Standing.Stoppage is not null,
            "the pause"
        );
        await page.Button("Refresh").ClickAsync();
        await page.InspectAsync("mail-paused", showing: "Daily user sending limit exceeded");
        await page.ExpectTextAsync("That is after voting closes");
        await page.OpenTabAsync("Overview");
        await page.InspectAsync("overview-mail-paused", showing: "Mail has been paused since");
        await page.GotoAsync("/e/test/sign-in");
        await page.InspectAsync("sign-in-mail-late", showing: "Our mail is delayed");
        await page.Locator("[name=email]").FillAsync("stranger@x.org");
        await page.Locator("[name=email]").PressAsync("Enter");
        await page.InspectAsync("mail-code-late", Inspection.AlsoDarkAndNarrow, "as soon as it can");

        smtp.Refusals.Clear();
        await page.GotoAsync("/admin/e/test/mail");
        await page.ConfirmAsync("Resume at full speed");
        await Eventually.TrueAsync(() => smtp.Received.Count > 0, "an invitation");

        var link = smtp.Received[0].Message.Headers[HeaderId.ListUnsubscribe]!.Trim('<', '>');
        await page.GotoAsync(new Uri(link).AbsolutePath);
        await page.InspectAsync("unsubscribe", Inspection.AlsoDarkAndNarrow);
        await page.GoAsync("Unsubscribe", "You are unsubscribed");
        await page.InspectAsync("unsubscribed");
        await page.GoAsync("Send me these mails again", "Stop these mails?");
        Assert.Equal(0, (await portal.MailOverviewAsync(election)).Unsubscribed);
    }
}
