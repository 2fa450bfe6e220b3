using System.Net;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Staff;
using PbPortal.Web.Account;

namespace PbPortal.Web.Tests.Staff;

public sealed class AccountPageTests
{
    private const string Email = "ada@example.org";
    private const string NewPassword = "a new long password";

    [Fact]
    public async Task Sign_in_tells_nothing_about_accounts_needs_its_own_form_and_never_leaves_the_portal()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddAccountAsync(Email);
        using var client = portal.NewClient();

        var wrongPassword = await client.GivePasswordAsync(Email, "not her password");
        wrongPassword.AssertSays("The email address or the password is wrong.");
        var noAccount = await client.GivePasswordAsync("nobody@example.org");
        noAccount.AssertSays("The email address or the password is wrong.");
        var forged = await client.SubmitAsync(
            new Landing(200, "", ""),
            "/account/sign-in",
            ("email", Email),
            ("password", StaffSeed.Password)
        );
        forged.AssertSays($"value=\"{Email}\"");
        Assert.Equal("/account/sign-in", (await client.VisitAsync("/admin")).Path);

        // Nothing follows these redirects, so a wrong one would reach no other site.
        using var unfollowed = portal.NewClient(followRedirects: false);
        (string Next, string Expected)[] redirects =
        [
            ("/account", "/account"),
            ("//127.0.0.1/x", "/admin"),
            ("/\\127.0.0.1", "/admin"),
            (portal.Url, "/admin"),
        ];
        foreach (var (next, expected) in redirects)
        {
            var fields = (await unfollowed.VisitAsync("/account/sign-in")).Hidden;
            fields["email"] = Email;
            fields["password"] = StaffSeed.Password;
            fields["next"] = next;
            using var response = await unfollowed.PostAsync("/account/sign-in", new FormUrlEncodedContent(fields));
            Assert.Equal(expected, response.Headers.Location?.OriginalString);
        }

        Assert.Equal(404, (await client.VisitAsync("/account/register")).Status);
    }

    [Fact]
    public async Task A_copy_of_the_cookie_is_worthless_after_sign_out_and_a_changed_password_ends_other_browsers()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddAccountAsync(Email);
        var cookies = new CookieContainer();
        var copied = new CookieContainer();
        using var home = portal.NewClient(cookies: cookies);
        using var copy = portal.NewClient(cookies: copied);
        using var office = portal.NewClient();
        await home.GivePasswordAsync(Email);
        await office.GivePasswordAsync(Email);
        copied.Add(new Uri(portal.Url), new Cookie(StaffCookie.Name, cookies.GetAllCookies()[StaffCookie.Name]!.Value));

        var changed = await home.SubmitAsync(
            await home.VisitAsync("/account"),
            "/account",
            ("do", "password"),
            ("current", StaffSeed.Password),
            ("password", NewPassword),
            ("again", NewPassword)
        );

        changed.AssertSays("Password changed.");
        Assert.Equal("/account/sign-in", (await office.VisitAsync("/account")).Path);
        Assert.Equal("/account", (await copy.VisitAsync("/account")).Path);
        await home.SubmitAsync(await home.VisitAsync("/account/sign-out"), "/account/sign-out");
        Assert.Equal("/account/sign-in", (await copy.VisitAsync("/account")).Path);
    }

    [Fact]
    public async Task Invitations_and_resets_go_by_mail_survive_a_scanner_and_do_not_pass_the_second_factor()
    {
        await using var mail = new TestMailServer();
        await using var portal = await TestPortal.StartAsync(settings: mail.Settings);
        var election = await portal.AddElectionAsync();
        using var client = portal.NewClient();
        using var elsewhere = portal.NewClient();

        async Task<Landing> FollowAsync(HttpClient browser, string subject, string password)
        {
            var link = new Uri((await mail.WaitForAsync(Email, subject)).Link);
            Assert.Equal(TestMailServer.PublicUrl, link.GetLeftPart(UriPartial.Authority));
            await browser.OpenLinkAsync(link.AbsoluteUri);
            var form = await browser.OpenLinkAsync(link.AbsoluteUri);
            var mistyped = await browser.SubmitAsync(
                form,
                "/account/link",
                ("password", password),
                ("again", "a slip")
            );
            mistyped.AssertSays("passwords differ");
            var landing = await browser.SubmitAsync(form, "/account/link", ("password", password), ("again", password));
            Assert.Equal(410, (await browser.OpenLinkAsync(link.AbsoluteUri)).Status);
            Assert.DoesNotContain(form.Hidden["token"], portal.Log.Text, StringComparison.Ordinal);
            return landing;
        }

        var organiser = await portal.AddStaffAsync(election);
        var invited = await portal.Get<Invitations>().ToElectionAsync(organiser, election.Id, Email, Role.Clerk);
        Assert.Null(invited.Value.Link);
        Assert.Equal("/admin", (await FollowAsync(client, "invited", StaffSeed.Password)).Path);
        await using var db = portal.OpenDb();
        var account = await db.FindAccountAsync(Email);
        var (_, _, recovery) = await portal.AddAuthenticatorAsync(Actor.Staff(account!.Id));

        foreach (var address in (string[])[Email, "nobody@example.org", Email, Email])
        {
            var asked = await elsewhere.SubmitAsync(
                await elsewhere.VisitAsync("/account/forgotten"),
                "/account/forgotten",
                ("email", address)
            );
            asked.AssertSays("If this address has a staff account");
        }

        (await FollowAsync(elsewhere, "new password", NewPassword)).AssertSays("Your password is set.");
        var second = await elsewhere.GivePasswordAsync(Email, NewPassword);
        Assert.Equal("/account/sign-in", (await elsewhere.VisitAsync("/admin")).Path);
        var forged = await elsewhere.SubmitAsync(
            second,
            "/account/second-factor",
            ("ticket", "made-up"),
            ("code", recovery[0])
        );
        forged.AssertSays("try again");
        var signedIn = await elsewhere.SubmitAsync(second, "/account/second-factor", ("code", recovery[0]));
        Assert.Equal("/admin", signedIn.Path);
        await Eventually.TrueAsync(async () => !await db.Outbox.AnyAsync(), "an empty outbox");
        Assert.Equal(2, mail.Received.Count);
    }

    [Fact]
    public async Task The_operator_resets_a_password_and_a_lost_second_factor_while_the_portal_runs()
    {
        await using var portal = await TestPortal.StartAsync();
        var ada = await portal.AddAccountAsync(Email, administrator: true);
        await portal.AddAuthenticatorAsync(ada);
        using var client = portal.NewClient();
        await using var offer = new StringWriter();
        await FirstAdministrator.OfferAsync(portal.Services, offer);
        Assert.Empty(offer.ToString());

        var unknown = await Cli.RunAsync("reset-password", "nobody@example.org", "--data", portal.DataDirectory);
        Assert.Equal((1, ""), (unknown.ExitCode, unknown.Output));
        Assert.Contains("No staff account has the address nobody@example.org", unknown.Error, StringComparison.Ordinal);

        var kept = await Cli.RunAsync("reset-password", "ADA@example.org", "--data", portal.DataDirectory);
        (await client.GivePasswordAsync(Email, kept.Output.Trim())).AssertSays("Enter your code");
        Assert.False(await portal.Get<AccessControl>().IsStaffAsync(ada));

        var cleared = await Cli.RunAsync("reset-password", Email, "--clear-two-factor", "--data", portal.DataDirectory);
        Assert.Equal(0, cleared.ExitCode);
        var landing = await client.GivePasswordAsync(Email, cleared.Output.Trim());
        Assert.Equal("/admin", landing.Path);
    }
}
