using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Staff;

/// <summary>No organiser can get at the ballots that are kept for auditors.</summary>
public sealed class AuditorTests
{
    private const string Email = "second@example.org";

    [Fact]
    public async Task An_organiser_appoints_no_auditor_even_in_a_draft_a_rehearsal_or_by_a_change_of_role()
    {
        await using var app = await TestApplication.StartAsync();
        var draft = await app.AddElectionAsync(adjust: e => e.State = ElectionState.Draft);
        var rehearsal = await app.AddElectionAsync("trial", e => e.RehearsalOfId = draft.Id);
        var organiser = await app.AddStaffAsync(draft);
        var invitations = app.Get<Invitations>();
        (await invitations.ToElectionAsync(organiser, draft.Id, Email, Role.Clerk)).AssertDone();

        foreach (var (election, email) in new[] { (draft, "new@example.org"), (draft, Email), (rehearsal, Email) })
        {
            var outcome = await invitations.ToElectionAsync(organiser, election.Id, email, Role.Auditor, true);
            outcome.AssertRefused("Only an administrator");
        }

        await using var db = app.OpenDb();
        Assert.False(await db.Set<StaffRole>().AnyAsync(role => role.Role == Role.Auditor));
    }

    [Fact]
    public async Task An_organiser_can_neither_take_over_nor_remove_an_auditor_who_has_not_yet_accepted()
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        var other = await app.AddElectionAsync("other");
        var organiser = await app.AddStaffAsync(election);
        await app.AddRowsAsync(new StaffRole { StaffId = organiser.StaffId!, ElectionId = other.Id });
        var invitations = app.Get<Invitations>();
        var link = (await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Auditor)).Value.Link;
        await using var db = app.OpenDb();
        var auditor = (await db.FindAccountAsync(Email))!;

        foreach (var role in Enum.GetValues<Role>())
        {
            (await invitations.ToElectionAsync(organiser, election.Id, Email, role, true)).AssertRefused("Only an");
        }

        (await app.Get<StaffMembers>().RemoveRoleAsync(organiser, election.Id, auditor.Id)).AssertRefused("Only an");
        Assert.Null((await invitations.ToElectionAsync(organiser, other.Id, Email, Role.Clerk, true)).Value.Link);
        Assert.NotNull(await app.Get<PasswordLinks>().FindAsync(TokenOf(link)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_administrator_is_warned_of_an_account_whose_link_the_elections_organiser_held(bool used)
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync();
        var organiser = await app.AddStaffAsync(election);
        var invitations = app.Get<Invitations>();
        var held = TokenOf((await invitations.ToElectionAsync(organiser, election.Id, Email, Role.Clerk)).Value.Link);
        if (used)
        {
            (await app.Get<PasswordLinks>().RedeemAsync(held, null, StaffSeed.Password)).AssertDone();
        }

        var asked = (await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Auditor)).Value;

        Assert.True(asked.NeedsConfirming);
        Assert.Contains("was handed to", asked.Message, StringComparison.Ordinal);
        (await invitations.ToElectionAsync(Actor.System, election.Id, Email, Role.Auditor, true)).AssertDone();
        Assert.Null(await app.Get<PasswordLinks>().FindAsync(held));
    }

    [Theory]
    [InlineData(ElectionState.Open)]
    [InlineData(ElectionState.Closed)]
    [InlineData(ElectionState.Published)]
    public async Task The_setting_cannot_be_switched_off_once_voting_has_opened(ElectionState state)
    {
        await using var app = await TestApplication.StartAsync();
        var election = await app.AddElectionAsync(adjust: e => (e.State, e.BallotsForAuditorsOnly) = (state, true));
        var form = ElectionForm.Of(election);
        form.BallotsForAuditorsOnly = false;
        form.Reason = "For openness";

        var outcome = await app.Get<ElectionSetup>().SaveAsync(await app.AddStaffAsync(election), election.Id, form);

        outcome.AssertRefused("can no longer change");
        Assert.True((await app.ReloadAsync(election)).BallotsForAuditorsOnly);
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Auditors_whom_organisers_appointed_or_let_in_get_no_ballots_until_approved(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();
        var organiser = await app.AddStaffAsync(election);
        var administrator = await app.AddStaffAsync();
        var hers = await AddAuditorAsync(app, election, "hers@example.org", organiser);
        var proper = await AddAuditorAsync(app, election, "proper@example.org", administrator);
        await AddAuditorAsync(app, election, "vouched@example.org", administrator, vouchedFor: organiser);
        await using (var db = app.OpenDb())
        {
            await db.Database.MigrateAsync("20261220061000_CountRefusalAndRollVersion");
            await Schema.UpgradeAsync(db);
        }

        var waiting = await app.Get<Auditors>().UnapprovedAsync(administrator);

        var organisersAddress = await app.Get<IDbContextFactory<PortalDb>>().EmailOfAsync(organiser.StaffId);
        Assert.Equal(["hers@example.org", "vouched@example.org"], waiting.Select(auditor => auditor.Email));
        Assert.Equal((organisersAddress, organisersAddress), (waiting[0].AppointedBy, waiting[1].LinkHeldBy));
        var access = app.Get<AccessControl>();
        Assert.True(await access.MayAsync(proper, election.Id, Permission.ReadBallots));
        Assert.True(await access.MayAsync(hers, election.Id, Permission.View));
        Assert.False(await access.MayAsync(hers, election.Id, Permission.ReadBallots));
        (await app.Get<Auditors>().ApproveAsync(administrator, election.Id, hers.StaffId!)).AssertDone();
        Assert.True(await access.MayAsync(hers, election.Id, Permission.ReadBallots));
    }

    private static string TokenOf(string? link) => link!.Split('#')[1];

    private static async Task<Actor> AddAuditorAsync(
        TestApplication app,
        Election election,
        string email,
        Actor appointer,
        Actor? vouchedFor = null
    )
    {
        var user = StaffUser.For(email);
        user.VouchedForById = vouchedFor?.StaffId;
        var role = new StaffRole
        {
            StaffId = user.Id,
            ElectionId = election.Id,
            Role = Role.Auditor,
        };
        var entry = AuditEntry.Of(
            appointer,
            app.Clock.GetUtcNow(),
            election.Id,
            "Gave a role",
            email,
            after: "Auditor"
        );
        await app.AddRowsAsync(user, role, entry);
        return Actor.Staff(user.Id);
    }
}
