using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PbPortal.Elections.Access;
using PbPortal.Elections.Staff;

namespace PbPortal.Elections.Tests.Staff;

public sealed class SignInGateTests
{
    private const string Email = "ada@example.org";

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Five_wrong_passwords_lock_an_account_for_a_quarter_of_an_hour_even_when_sent_at_once(
        Database database
    )
    {
        await using var app = await TestApplication.StartAsync(database);
        await app.AddAccountAsync(Email);
        var gate = app.Get<SignInGate>();
        Assert.NotNull(await gate.CheckPasswordAsync(" ADA@example.org\0 ", StaffSeed.Password));

        await Task.WhenAll(
            Enumerable
                .Range(0, 7)
                .Select(i =>
                    Task.Run(async () =>
                    {
                        using var otherInstance = ActivatorUtilities.CreateInstance<SignInGate>(app.Services);
                        Assert.Null(await otherInstance.CheckPasswordAsync(Email, $"guess {i}"));
                    })
                )
        );

        await using var db = app.OpenDb();
        Assert.Equal(SignInGate.Tries, (await db.Users.SingleAsync()).AccessFailedCount);
        Assert.Equal(
            AccountState.Locked,
            Assert.Single(await app.Get<StaffMembers>().OfPortalAsync(Actor.System)).State
        );
        app.Clock.Advance(SignInGate.Lockout - TimeSpan.FromSeconds(1));
        Assert.Null(await gate.CheckPasswordAsync(Email, StaffSeed.Password));
        app.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.NotNull(await gate.CheckPasswordAsync(Email, StaffSeed.Password));
        Assert.Contains(await app.AuditLinesAsync(), line =>
            line.StartsWith("Locked an account", StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task An_authenticator_code_and_a_recovery_code_each_work_once(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var ada = await app.AddAccountAsync(Email);
        var (key, used, recovery) = await app.AddAuthenticatorAsync(ada);
        var gate = app.Get<SignInGate>();
        var user = (await gate.CheckPasswordAsync(Email, StaffSeed.Password))!;
        async Task<bool> TryAsync(string code) =>
            await gate.CheckSecondFactorAsync(user.Id, user.SecurityStamp!, code) is not null;

        var next = Authenticator.Code(key, stepsAhead: 1);
        Assert.False(await TryAsync(used));
        Assert.True(await TryAsync($"{next[..3]} {next[3..]}"));
        Assert.False(await TryAsync(next));
        Assert.False(await TryAsync(used));
        Assert.True(await TryAsync(recovery[0].ToLowerInvariant()));
        Assert.False(await TryAsync(recovery[0]));
        Assert.Equal(new OwnAccount(Email, true, 9, null), await app.Get<SecondFactors>().OwnAsync(ada));

        var fresh = (await app.Get<SecondFactors>().NewRecoveryCodesAsync(ada, StaffSeed.Password)).Value;
        Assert.False(await TryAsync(recovery[1]));
        Assert.True(await TryAsync(fresh[1]));
    }

    [Fact]
    public async Task Giving_the_password_again_buys_no_more_guesses_at_the_second_factor()
    {
        await using var app = await TestApplication.StartAsync();
        var (_, _, recovery) = await app.AddAuthenticatorAsync(await app.AddAccountAsync(Email));
        var gate = app.Get<SignInGate>();
        StaffUser user = null!;

        for (var i = 0; i < SignInGate.Tries; i++)
        {
            user = (await gate.CheckPasswordAsync(Email, StaffSeed.Password))!;
            Assert.Null(await gate.CheckSecondFactorAsync(user.Id, user.SecurityStamp!, "wrong"));
        }

        Assert.Null(await gate.CheckSecondFactorAsync(user.Id, user.SecurityStamp!, recovery[0]));
    }

    [Fact]
    public async Task The_second_factor_is_turned_on_only_by_a_right_code_and_off_only_by_the_password()
    {
        await using var app = await TestApplication.StartAsync();
        var (ada, factors) = (await app.AddAccountAsync(Email), app.Get<SecondFactors>());

        (await factors.TurnOnAsync(ada, "123456")).AssertRefused("not the code");
        var (key, _, _) = await app.AddAuthenticatorAsync(ada);
        (await factors.BeginAsync(ada, StaffSeed.Password)).AssertRefused("already on");
        (await factors.TurnOffAsync(ada, "not her password")).AssertRefused("password is wrong");
        (await factors.TurnOffAsync(ada, StaffSeed.Password)).AssertDone();

        Assert.Equal(new OwnAccount(Email, false, 0, null), await factors.OwnAsync(ada));
        (await factors.TurnOnAsync(ada, Authenticator.Code(key, 1))).AssertRefused("not the code");
    }

    [Fact]
    public async Task A_changed_password_ends_her_other_sessions_and_every_session_ends_in_time()
    {
        await using var app = await TestApplication.StartAsync();
        var here = await app.AddAccountAsync(Email, administrator: true);
        var elsewhere = await app.SessionOfAsync(here.StaffId!);
        var (access, passwords) = (app.Get<AccessControl>(), app.Get<Passwords>());

        (await passwords.ChangeAsync(here, "not her password", "a new long password")).AssertRefused(
            "password is wrong"
        );
        Assert.True(await access.IsAdministratorAsync(elsewhere));
        (await passwords.ChangeAsync(here, StaffSeed.Password, "a new long password")).AssertDone();

        Assert.False(await access.MayAsync(elsewhere, 1, Permission.Enter));
        Assert.True(await access.MayAsync(here, 1, Permission.Enter));
        Assert.Null(await app.Get<SignInGate>().CheckPasswordAsync(Email, StaffSeed.Password));
        app.Clock.Advance(StaffSessions.Lifetime);
        Assert.False(await access.IsStaffAsync(here));
    }

    [Fact]
    public async Task A_weak_password_or_a_bad_address_is_refused_with_its_cause()
    {
        await using var app = await TestApplication.StartAsync();
        (string Email, string Password, string Cause)[] cases =
        [
            (Email, "eleven char", "at least 12"),
            (Email, "abababababababab", "too few"),
            (Email, "ADA@example.org", "your email address"),
            (Email, new string('x', 201), "at most 200"),
            ("ada", StaffSeed.Password, "one email address"),
            ("Ada <ada@example.org>", StaffSeed.Password, "one email address"),
            ("ada@example.org\r\nBcc: eve@example.org", StaffSeed.Password, "one email address"),
        ];

        foreach (var (email, password, cause) in cases)
        {
            (await app.Get<Passwords>().SetAsync(Actor.System, email, password)).AssertRefused(cause);
        }

        Assert.Empty(await app.Get<StaffMembers>().OfPortalAsync(Actor.System));
    }
}
