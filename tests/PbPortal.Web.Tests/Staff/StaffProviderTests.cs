using System.Net;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Staff;

namespace PbPortal.Web.Tests.Staff;

public sealed class StaffProviderTests : IAsyncLifetime
{
    private TestCityProvider _provider = null!;
    private TestPortal _portal = null!;

    [Fact]
    public async Task An_invited_address_gets_the_role_that_it_was_given_and_its_link_ends()
    {
        var election = await _portal.AddElectionAsync();
        var organiser = await _portal.AddStaffAsync(election);
        var invitations = _portal.Get<Invitations>();
        var link = (await invitations.ToElectionAsync(organiser, election.Id, "cy@example.org", Role.Clerk))
            .Value
            .Link!;
        using var client = _portal.NewClient();

        var landing = await SignInAsync(client, "cy", "Cy@Example.org");

        Assert.Equal((200, "/admin"), (landing.Status, landing.Path));
        Assert.Equal(200, (await client.VisitAsync("/admin/e/test/desk")).Status);
        Assert.Equal(403, (await client.VisitAsync("/admin/e/test/voters")).Status);
        Assert.Null(await _portal.Get<PasswordLinks>().FindAsync(link.Split('#')[1]));
        Assert.Null(
            (await invitations.ToElectionAsync(organiser, election.Id, "cy@example.org", Role.Clerk)).Value.Link
        );
        var staff = await _portal.Get<StaffMembers>().OfElectionAsync(organiser, election.Id);
        Assert.Equal(AccountState.Active, staff.Single(member => member.Role == Role.Clerk).State);
    }

    [Fact]
    public async Task A_stranger_an_unverified_address_a_later_holder_of_it_and_a_removed_account_are_refused()
    {
        var ada = await _portal.AddAccountAsync("ada@example.org");
        using var client = _portal.NewClient();

        (await SignInAsync(client, "x", "stranger@example.org")).AssertSays("No staff account has the address");
        (await SignInAsync(client, "x", "ada@example.org", isVerified: false)).AssertSays("no verified email address");
        Assert.Equal("/account/sign-in", (await client.VisitAsync("/admin")).Path);
        Assert.Equal("/admin", (await SignInAsync(client, "ada", "ada@example.org")).Path);
        Assert.Equal("/admin", (await SignInAsync(client, "ada", "renamed@example.org")).Path);
        (await SignInAsync(client, "x", "ada@example.org")).AssertSays("tied to another account");

        (await _portal.Get<StaffMembers>().RemoveAccountAsync(Actor.System, ada.StaffId!)).AssertDone();
        (await SignInAsync(client, "ada", "ada@example.org")).AssertSays("No staff account has the address");
    }

    [Fact]
    public async Task The_provider_does_not_get_past_a_second_factor_which_she_can_set_up_without_a_password()
    {
        await _portal.Get<Invitations>().AsAdministratorAsync(Actor.System, "ada@example.org", confirmed: true);
        (await _portal.Get<SecondFactorRule>().SetAsync(Actor.System, isRequired: true)).AssertDone();
        using var client = _portal.NewClient();

        var account = await SignInAsync(client, "ada", "ada@example.org");
        account.AssertSays("requires two-factor sign-in");
        var setUp = await client.SubmitAsync(account, "/account", ("do", "begin"));
        var key = setUp.Html.Split("data-key>")[1].Split('<')[0];
        await client.SubmitAsync(setUp, "/account", ("do", "on"), ("code", Authenticator.Code(key)));
        _portal.Clock.Advance(TimeSpan.FromMinutes(16));
        (await client.SubmitAsync(setUp, "/account", ("do", "off"))).AssertSays("within the last 15 minutes");

        using var other = _portal.NewClient();
        var asked = await SignInAsync(other, "ada", "ada@example.org");
        Assert.Equal("/account/sign-in", (await other.VisitAsync("/admin")).Path);
        var done = await other.SubmitAsync(asked, "/account/second-factor", ("code", Authenticator.Code(key, 1)));
        Assert.Equal((200, "/admin"), (done.Status, done.Path));
    }

    [Fact]
    public async Task After_a_reset_the_provider_lets_her_in_only_once_she_has_used_the_link()
    {
        await _portal.Get<Invitations>().AsAdministratorAsync(Actor.System, "ada@example.org", confirmed: true);
        using var client = _portal.NewClient();
        await SignInAsync(client, "ada", "ada@example.org");
        await using var db = _portal.OpenDb();

        var reset = await _portal.Get<StaffMembers>().ResetSignInAsync(Actor.System, db.Users.Single().Id);

        (await SignInAsync(client, "ada", "ada@example.org")).AssertSays("Your sign-in was reset");
        var token = reset.Value.Link!.Split('#')[1];
        (await _portal.Get<PasswordLinks>().RedeemAsync(token, email: null, StaffSeed.Password)).AssertDone();
        Assert.Equal("/admin", (await SignInAsync(client, "ada", "ada@example.org")).Path);
    }

    [Fact]
    public async Task After_a_change_of_provider_her_address_finds_her_account_again()
    {
        await _portal.Get<Invitations>().AsAdministratorAsync(Actor.System, "ada@example.org", confirmed: true);
        using var client = _portal.NewClient();
        await SignInAsync(client, "ada", "ada@example.org");
        await using var db = _portal.OpenDb();
        await db.UserLogins.ExecuteUpdateAsync(set => set.SetProperty(login => login.LoginProvider, "a former one"));

        Assert.Equal("/admin", (await SignInAsync(client, "a-1815", "ada@example.org")).Path);
    }

    [Fact]
    public async Task Someone_who_signs_in_only_through_the_provider_cannot_mail_herself_a_password()
    {
        using var mail = new TempFolder();
        await using var app = await TestApplication.StartAsync(
            settings: new Dictionary<string, string?>(_portal.Settings.Where(IsOfProvider))
            {
                ["Mail:Folder"] = mail.Path,
            }
        );
        await app.Get<Invitations>().AsAdministratorAsync(Actor.System, "ada@example.org", confirmed: true);
        await app.AddAccountAsync("bo@example.org");
        (string Name, string Value)[] claims =
        [
            ("sub", "ada"),
            ("email", "ada@example.org"),
            ("email_verified", "true"),
        ];
        (
            await app.Get<ProviderAccounts>().FindAsync(claims.ToLookup(claim => claim.Name, claim => claim.Value))
        ).AssertDone();

        await app.Get<PasswordLinks>().RequestResetAsync("ada@example.org");
        await app.Get<PasswordLinks>().RequestResetAsync("bo@example.org");

        await using var db = app.OpenDb();
        var reset = db.Outbox.Single(queued => queued.Kind == MailKind.PasswordReset);
        Assert.Equal("bo@example.org", db.Users.Single(user => user.Id == reset.StaffId).Email);

        static bool IsOfProvider(KeyValuePair<string, string?> setting) =>
            setting.Key.StartsWith("StaffSignIn", StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_link_has_its_token_after_the_hash_and_one_with_it_in_the_query_still_works()
    {
        var link = (await _portal.Get<PasswordLinks>().IssueFirstAsync())!;
        using var client = _portal.NewClient();

        Assert.Equal("", new Uri(link).Query);
        (await client.OpenLinkAsync(link)).AssertSays("Become the first");
        (await client.VisitAsync(link.Replace("#", "?token=", StringComparison.Ordinal))).AssertSays(
            "Become the first"
        );
        Assert.Equal((int)HttpStatusCode.Gone, (await client.OpenLinkAsync("x")).Status);
    }

    public async ValueTask InitializeAsync()
    {
        _provider = await TestCityProvider.StartAsync();
        var settings = _provider.Settings.ToDictionary(
            setting => setting.Key.Replace("City", "Staff", StringComparison.Ordinal),
            setting => setting.Value
        );
        _portal = await TestPortal.StartAsync(settings: settings);
    }

    public async ValueTask DisposeAsync()
    {
        await _portal.DisposeAsync();
        await _provider.DisposeAsync();
    }

    private async Task<Landing> SignInAsync(HttpClient client, string subject, string email, bool isVerified = true)
    {
        _provider.Accounts[subject] = new() { ["email"] = email, ["email_verified"] = isVerified };
        using var loginPage = await client.GetAsync("/account/sign-in/provider");
        using var form = new FormUrlEncodedContent([new("account", subject)]);
        return await Landing.OfAsync(client.PostAsync(loginPage.RequestMessage!.RequestUri, form));
    }
}
