using System.Net;

namespace PbPortal.Web.Tests.Admin;

public sealed class AdminGateTests
{
    [Fact]
    public async Task Only_an_administrator_can_tell_a_missing_election_from_another_organisers()
    {
        await using var portal = await TestPortal.StartAsync();
        var hers = await portal.AddElectionAsync("hers");
        await portal.AddElectionAsync("other");
        using var organiser = await portal.NewClientAsync(
            await portal.AddStaffAsync(hers, Role.Organiser),
            followRedirects: false
        );
        using var administrator = await portal.NewClientAsync(await portal.AddStaffAsync(), followRedirects: false);
        using var nobody = portal.NewClient(followRedirects: false);

        Assert.Equal(HttpStatusCode.OK, (await organiser.GetAsync("/admin/e/hers")).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await organiser.GetAsync("/admin/e/other")).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await organiser.GetAsync("/admin/e/missing")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await administrator.GetAsync("/admin/e/missing")).StatusCode);
        Assert.Contains(
            "/account/sign-in",
            (await nobody.GetAsync("/admin/e/missing")).Headers.Location!.OriginalString,
            StringComparison.Ordinal
        );
    }
}
