using PbPortal.Elections.Access;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Elections.Tests.Staff;

public sealed class SecondFactorRuleTests
{
    [Theory]
    [MemberData(nameof(TestApplication.Databases), MemberType = typeof(TestApplication))]
    public async Task Once_it_is_required_a_signed_in_colleague_without_one_can_only_set_one_up(Database database)
    {
        await using var app = await TestApplication.StartAsync(database);
        var election = await app.AddElectionAsync();
        var ada = await app.AddAccountAsync("ada@example.org", administrator: true);
        var bea = await app.AddAccountAsync("bea@example.org", administrator: true);
        var rule = app.Get<SecondFactorRule>();
        var access = app.Get<AccessControl>();
        (await rule.SetAsync(ada, isRequired: true)).AssertRefused("for yourself first");
        await app.AddAuthenticatorAsync(ada);

        (await rule.SetAsync(ada, isRequired: true)).AssertDone();

        Assert.False(await access.MayAsync(bea, election.Id, Permission.Enter));
        await Assert.ThrowsAsync<AccessDeniedException>(() => rule.SetAsync(bea, isRequired: false));
        await Assert.ThrowsAsync<AccessDeniedException>(() => app.Get<ElectionDirectory>().ListAsync(bea));

        await app.AddAuthenticatorAsync(bea);
        Assert.True(await access.IsAdministratorAsync(bea));
        (await app.Get<SecondFactors>().TurnOffAsync(bea, StaffSeed.Password)).AssertDone();
        Assert.False(await access.IsAdministratorAsync(bea));

        (await rule.SetAsync(ada, isRequired: false)).AssertDone();
        Assert.True(await access.IsAdministratorAsync(bea));
    }
}
