using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Tests.Voting;

public sealed class KioskBallotTests(SharedPortal shared) : IClassFixture<SharedPortal>
{
    [Fact]
    public async Task At_a_kiosk_the_pages_lead_nowhere_else_and_finishing_leaves_nothing_and_goes_back_to_the_start()
    {
        var portal = shared.Portal;
        var election = await shared.AddElectionAsync(e => e.Channels |= Channels.Paper);
        var signIn = new DefaultHttpContext();
        portal
            .Get<VoterSessions>()
            .SignIn(signIn, election, VoterPass.For(await portal.AddVoterAsync(election, "North"), Channels.Kiosk));
        using var tab = new Tab(portal);
        tab.Cookies.SetCookies(new Uri(portal.Url), signIn.Response.Headers.SetCookie.ToString());

        await tab.FillInAsync(election, election.Budgets[1], ("North benches", 100));
        await tab.FillInAsync(election, election.Budgets[0], ("Park", 100));
        await tab.PressAsync("Cast my ballot");
        Assert.Single(tab.Texts("dialog[data-kiosk]"));
        Assert.Empty(
            tab.Texts(
                ":is(header, main) a[href]:not([hidden], [href^='?'], [href^='#'], [href*='/vote/']), "
                    + "footer:not([hidden])"
            )
        );
        var receipt = tab.Cookies.GetAllCookies()["pb-receipt"]!;
        Assert.Equal(2, Math.Round((receipt.Expires.ToUniversalTime() - DateTime.UtcNow).TotalHours));

        await tab.PressAsync("Finish");
        Assert.Equal($"/e/{election.Slug}/kiosk", tab.Address);
        Assert.Equal(["pb-form"], tab.Cookies.GetAllCookies().Select(cookie => cookie.Name));
        Assert.Equal(["Park 100"], portal.StoredBallots(election.Budgets[0]));
    }

    [Theory]
    [InlineData(Channels.Kiosk, false)]
    [InlineData(Channels.AccessCode, true)]
    public async Task Only_a_kiosk_s_sign_in_has_ended_after_two_hours(Channels channel, bool lasts)
    {
        var election = await shared.AddElectionAsync();
        var clock = new FakeTimeProvider();
        var sessions = new VoterSessions(new EphemeralDataProtectionProvider(), clock);
        var http = new DefaultHttpContext();
        sessions.SignIn(http, election, new VoterPass(Guid.NewGuid(), Guid.NewGuid(), channel));
        var later = new DefaultHttpContext();
        later.Request.Headers.Cookie = http.Response.Headers.SetCookie.ToString().Split(';')[0];

        clock.Advance(TimeSpan.FromMinutes(119));
        Assert.NotNull(sessions.PassOf(later, election));
        clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(lasts, sessions.PassOf(later, election) is not null);
    }
}
