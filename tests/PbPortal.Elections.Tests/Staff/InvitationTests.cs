using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Staff;

namespace PbPortal.Elections.Tests.Staff;

public sealed class InvitationTests
{
    private const string Email = "bea@example.org";

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task The_first_link_is_stored_hashed_and_makes_one_administrator_even_in_a_race(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var links = app.Get<PasswordLinks>();
        var (replaced, token) = (TokenOf(await links.IssueFirstAsync()), TokenOf(await links.IssueFirstAsync()));
        await using var db = app.OpenDb();
        Assert.Equal(SignInGate.Hash(token), (await db.Set<PasswordLink>().SingleAsync()).Hash);
        Assert.Null(await links.FindAsync(replaced));
        (await links.RedeemAsync(token, Email, "short")).AssertRefused("at least 12");

        var tries = await Task.WhenAll(
            Enumerable
                .Range(0, 6)
                .Select(i => Task.Run(() => links.RedeemAsync(token, $"{i}@example.org", StaffSeed.Password)))
        );

        Assert.Single(tries, outcome => outcome.Succeeded);
        Assert.True((await db.Users.SingleAsync()).IsAdministrator);
        Assert.Null(await links.IssueFirstAsync());
    }

    [Fact]
    public async Task Without_mail_an_invitation_is_a_link_that_works_once_and_for_a_week()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        var (organiser, links) = (await app.AddStaffAsync(election), app.Get<PasswordLinks>());
        async Task<string> InviteAsync() =>
            TokenOf(
                (await app.Get<Invitations>().ToElectionAsync(organiser, election.Id, Email, Role.Clerk)).Value.Link
            );

        var (lost, late) = (await InviteAsync(), await InviteAsync());
        Assert.Null(await links.FindAsync(lost));
        Assert.Equal(new LinkOffer(Email, false), await links.FindAsync(late));
        app.Clock.Advance(PasswordLinks.ForInvitation);
        Assert.Null(await links.FindAsync(late));

        var token = await InviteAsync();
        var user = (await links.RedeemAsync(token, "someone-else@example.org", StaffSeed.Password)).Value;

        Assert.Equal((Email, false), (user.Email, user.IsAdministrator));
        Assert.True(await app.Get<AccessControl>().MayAsync(Actor.Staff(user.Id), election.Id, Permission.Poll));
        (await links.RedeemAsync(token, null, "another long password")).AssertRefused("has been used");
        Assert.DoesNotContain(await app.AuditLinesAsync(), line => line.Contains(token, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task An_organiser_gets_no_link_to_an_account_that_is_in_use_or_invited_to_more(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var (own, other) = (await app.AddElectionAsync("own"), await app.AddElectionAsync("other"));
        var (organiser, administrator, invitations) = (
            await app.AddStaffAsync(own),
            await app.AddStaffAsync(),
            app.Get<Invitations>()
        );
        await app.AddAccountAsync("active@example.org");
        var pending = TokenOf(
            (await invitations.AsAdministratorAsync(administrator, "chief@example.org", confirmed: true)).Value.Link
        );
        await invitations.ToElectionAsync(
            await app.AddStaffAsync(other),
            other.Id,
            "elsewhere@example.org",
            Role.Organiser
        );

        foreach (var email in (string[])["ACTIVE@example.org", "chief@example.org", "elsewhere@example.org"])
        {
            for (var again = 0; again < 2; again++)
            {
                var invitation = (
                    await invitations.ToElectionAsync(organiser, own.Id, email, Role.Clerk, confirmed: true)
                ).Value;
                Assert.Null(invitation.Link);
            }
        }

        Assert.Equal(4, (await app.Get<StaffMembers>().OfElectionAsync(organiser, own.Id)).Count);
        Assert.NotNull(await app.Get<PasswordLinks>().FindAsync(pending));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_account_whose_link_an_organiser_held_gets_no_further_role_without_a_warning(bool used)
    {
        await using var app = await TestApplication.StartAsync();
        var (own, other) = (await app.AddElectionAsync("own"), await app.AddElectionAsync("other"));
        var (administrator, invitations) = (await app.AddStaffAsync(), app.Get<Invitations>());
        var token = TokenOf(
            (await invitations.ToElectionAsync(await app.AddStaffAsync(own), own.Id, Email, Role.Clerk)).Value.Link
        );
        if (used)
        {
            (await app.Get<PasswordLinks>().RedeemAsync(token, null, StaffSeed.Password)).AssertDone();
        }

        var asked = (await invitations.AsAdministratorAsync(administrator, Email)).Value;
        Assert.True(asked.NeedsConfirming);
        Assert.Contains("was handed to", asked.Message, StringComparison.Ordinal);
        Assert.True(
            (await invitations.ToElectionAsync(await app.AddStaffAsync(other), other.Id, Email, Role.Clerk))
                .Value
                .NeedsConfirming
        );
        Assert.Equal(["Clerk of own"], await RolesAsync(app));

        await invitations.AsAdministratorAsync(administrator, Email, confirmed: true);
        Assert.Equal(["Administrator", "Clerk of own"], await RolesAsync(app));
        Assert.Null(await app.Get<PasswordLinks>().FindAsync(token));
    }

    [Fact]
    public async Task A_removed_organiser_cannot_come_back_by_a_link_that_she_kept_nor_change_her_own_role()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        var (organiser, invitations) = (await app.AddAccountAsync("olga@example.org"), app.Get<Invitations>());
        await invitations.ToElectionAsync(Actor.System, election.Id, "olga@example.org", Role.Organiser);
        (await invitations.ToElectionAsync(organiser, election.Id, "olga@example.org", Role.Auditor)).AssertRefused(
            "your own role"
        );
        var kept = TokenOf(
            (await invitations.ToElectionAsync(organiser, election.Id, Email, Role.Organiser)).Value.Link
        );

        (await app.Get<StaffMembers>().RemoveRoleAsync(Actor.System, election.Id, organiser.StaffId!)).AssertDone();

        Assert.Null(await app.Get<PasswordLinks>().FindAsync(kept));
        await Assert.ThrowsAsync<AccessDeniedException>(() =>
            app.Get<StaffMembers>().OfElectionAsync(organiser, election.Id)
        );
        Assert.Equal("Removed a role | olga@example.org | Organiser | ", (await app.AuditLinesAsync())[^1]);
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task The_last_administrator_stays_even_when_two_are_removed_at_once(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var members = app.Get<StaffMembers>();
        var (one, two) = (
            await app.AddAccountAsync("one@example.org", true),
            await app.AddAccountAsync("two@example.org", true)
        );
        await app.Get<Invitations>().AsAdministratorAsync(one, "not-yet@example.org", confirmed: true);

        var outcomes = await Task.WhenAll(
            Task.Run(() => members.RemoveAccountAsync(Actor.System, one.StaffId!)),
            Task.Run(() => members.RemoveAdministratorAsync(Actor.System, two.StaffId!))
        );

        Assert.Single(outcomes, outcome => !outcome.Succeeded).AssertRefused("last administrator");
        Assert.Single(await members.OfPortalAsync(Actor.System), member =>
            member is { IsAdministrator: true, State: AccountState.Active }
        );
    }

    [Fact]
    public async Task A_removed_account_is_shut_out_and_its_address_starts_afresh()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        var (bea, invitations) = (await app.AddAccountAsync(Email), app.Get<Invitations>());
        await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Organiser);

        (await app.Get<StaffMembers>().RemoveAccountAsync(Actor.System, bea.StaffId!)).AssertDone();

        Assert.False(await app.Get<AccessControl>().IsStaffAsync(bea));
        Assert.Null(await app.Get<SignInGate>().CheckPasswordAsync(Email, StaffSeed.Password));
        Assert.Null(await app.Get<SignInGate>().CheckPasswordAsync("", StaffSeed.Password));
        var link = (await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Clerk)).Value.Link;
        Assert.NotEqual(
            bea.StaffId,
            (await app.Get<PasswordLinks>().RedeemAsync(TokenOf(link), null, StaffSeed.Password)).Value.Id
        );
        Assert.Equal(["Clerk of test"], await RolesAsync(app));
    }

    [Fact]
    public async Task An_administrator_can_let_in_a_colleague_who_lost_her_password_and_her_phone()
    {
        await using var app = await TestApplication.StartAsync();
        var bea = await app.AddAccountAsync(Email);
        await app.AddAuthenticatorAsync(bea);

        var link = (await app.Get<StaffMembers>().ResetSignInAsync(await app.AddStaffAsync(), bea.StaffId!)).Value.Link;

        Assert.False(await app.Get<AccessControl>().IsStaffAsync(bea));
        Assert.Null(await app.Get<SignInGate>().CheckPasswordAsync(Email, StaffSeed.Password));
        (await app.Get<PasswordLinks>().RedeemAsync(TokenOf(link), null, "a new long password")).AssertDone();
        Assert.False((await app.Get<SignInGate>().CheckPasswordAsync(Email, "a new long password"))!.TwoFactorEnabled);
    }

    [Fact]
    public async Task A_change_of_role_and_a_new_administrator_are_shown_before_they_are_made()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        var invitations = app.Get<Invitations>();
        await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Organiser);

        var demotion = (await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Clerk)).Value;
        var promotion = (await invitations.AsAdministratorAsync(Actor.System, Email)).Value;

        Assert.Equal($"{Email} is Organiser here, and would be Clerk instead.", demotion.Message);
        Assert.True(demotion.NeedsConfirming && promotion.NeedsConfirming);
        Assert.Equal(["Organiser of test"], await RolesAsync(app));
        await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Clerk, confirmed: true);
        Assert.Equal(["Clerk of test"], await RolesAsync(app));
    }

    private static string TokenOf(string? link) => link!.Split('#')[1];

    private static async Task<IReadOnlyList<string>> RolesAsync(TestApplication app) =>
        (await app.Get<StaffMembers>().OfPortalAsync(Actor.System)).Single(member => member.Email == Email).Roles;
}
