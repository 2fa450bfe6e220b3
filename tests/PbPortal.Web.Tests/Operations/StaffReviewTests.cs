using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Staff;
using PbPortal.Web.Tests.Staff;

namespace PbPortal.Web.Tests.Operations;

/// <summary>A restore brings back the staff of the backup's day, so the operator must go through them.</summary>
public sealed class StaffReviewTests
{
    private const string Gone = "gone@example.org";
    private const string Stays = "stays@example.org";

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Nobody_signs_in_until_the_operator_has_removed_who_had_left_and_confirmed(Database database)
    {
        await using var portal = await TestPortal.StartAsync(database);
        var election = await portal.AddPaperElectionAsync();
        var gone = await portal.AddAccountAsync(Gone, administrator: true);
        var stays = await portal.AddAccountAsync(Stays, administrator: true);
        var invited = await portal
            .Get<Invitations>()
            .ToElectionAsync(stays, election.Id, "new@example.org", Role.Clerk);
        var link = invited.Value.Link!;
        var kiosk = Actor.Staff(stays.StaffId!, (await portal.Get<Kiosks>().UnlockAsync(stays, election.Id)).Value);
        using var client = portal.NewClient();
        var form = await client.VisitAsync("/account/sign-in");
        var backup = await portal.BackUpAsync();
        (await portal.Get<StaffMembers>().RemoveAccountAsync(stays, gone.StaffId!)).AssertDone();

        Assert.Contains("review-staff", await portal.RestoreAsync(backup), StringComparison.Ordinal);

        foreach (var path in (string[])["/admin", "/account/forgotten", link])
        {
            (await client.VisitAsync(path)).AssertSays("Staff sign-in is shut for now");
        }

        var tried = await client.SubmitAsync(
            form,
            "/account/sign-in",
            ("email", Stays),
            ("password", StaffSeed.Password)
        );
        Assert.Equal(403, tried.Status);
        var listed = await portal.OperateAsync("review-staff");
        Assert.Contains($"{Gone}: Administrator", listed, StringComparison.Ordinal);
        Assert.Contains("new@example.org: Clerk of test", listed, StringComparison.Ordinal);
        Assert.Equal(
            database == Database.Sqlite,
            listed.Contains("Undone: Removed an account", StringComparison.Ordinal)
        );
        var slip = await Cli.RunAsync(
            "review-staff",
            "--remove",
            Stays,
            "--remove",
            "typo@example.org",
            "--confirm",
            "--data",
            portal.DataDirectory
        );
        Assert.Equal((1, true), (slip.ExitCode, await portal.Get<StaffReview>().IsDueAsync()));

        await portal.OperateAsync("review-staff", "--remove", Gone, "--confirm");

        Assert.Equal(400, (await client.GivePasswordAsync(Gone)).Status);
        Assert.Equal(410, (await client.OpenLinkAsync(link)).Status);
        Assert.False(await portal.Get<AccessControl>().IsStaffAsync(kiosk));
        Assert.Equal("/admin", (await client.GivePasswordAsync(Stays)).Path);
    }

    [Fact]
    public async Task An_account_that_is_known_to_have_been_removed_cannot_be_confirmed()
    {
        await using var portal = await TestPortal.StartAsync();
        var stays = await portal.AddAccountAsync(Stays, administrator: true);
        var gone = await portal.AddAccountAsync(Gone, administrator: true);
        var backup = await portal.BackUpAsync();
        (await portal.Get<StaffMembers>().RemoveAccountAsync(stays, gone.StaffId!)).AssertDone();
        await portal.RestoreAsync(backup);

        var outcome = await portal.Get<StaffReview>().ApplyAsync(remove: [], confirm: true);

        outcome.AssertRefused($"Add --remove {Gone}");
        Assert.True(await portal.Get<StaffReview>().IsDueAsync());
    }

    [Fact]
    public async Task A_password_that_was_changed_and_a_recovery_code_that_was_used_do_not_come_back()
    {
        await using var portal = await TestPortal.StartAsync();
        var staff = await portal.AddAccountAsync(Stays, administrator: true);
        await portal.AddAuthenticatorAsync(staff);
        var backup = await portal.BackUpAsync();
        (await portal.Get<Passwords>().ChangeAsync(staff, StaffSeed.Password, "nobody has seen this")).AssertDone();

        await portal.RestoreAsync(backup);

        Assert.Contains("needs a new password", await portal.OperateAsync("review-staff"), StringComparison.Ordinal);
        var gate = portal.Get<SignInGate>();
        Assert.Null(await gate.CheckPasswordAsync(Stays, StaffSeed.Password));
        Assert.NotNull(
            await gate.CheckPasswordAsync(Stays, (await portal.OperateAsync("reset-password", Stays)).Trim())
        );
        await using var db = portal.OpenDb();
        Assert.False(await db.Set<RecoveryCode>().AnyAsync());
    }

    [Fact]
    public async Task The_only_administrator_can_be_removed_and_a_new_one_made_but_not_before_the_review_ends()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddAccountAsync(Gone, administrator: true);
        await portal.RestoreAsync(await portal.BackUpAsync());

        await portal.OperateAsync("review-staff", "--remove", Gone);
        Assert.Null(await portal.Get<PasswordLinks>().IssueFirstAsync());
        var confirmed = await portal.OperateAsync("review-staff", "--confirm");

        Assert.Contains("no administrator has a password", confirmed, StringComparison.Ordinal);
        Assert.NotNull(await portal.Get<PasswordLinks>().IssueFirstAsync());
    }
}
