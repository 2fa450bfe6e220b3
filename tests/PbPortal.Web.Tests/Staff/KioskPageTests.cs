using System.Net;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Staff;
using PbPortal.Web.Account;

namespace PbPortal.Web.Tests.Staff;

public sealed class KioskPageTests
{
    private const string Home = "/e/test/kiosk";
    private const string Locked = "This screen is locked.";

    [Fact]
    public async Task A_kiosk_admits_voters_only_while_its_clerk_may_and_opens_no_staff_page()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddPaperElectionAsync();
        await portal.AddPaperElectionAsync("other");
        var (clerk, voter) = (
            await portal.AddStaffAsync(election, Role.Clerk),
            await portal.AddVoterAsync(election, adjust: v => v.ResidentId = "R1")
        );
        var letter = (await portal.Get<AccessCodes>().IssueToRollAsync(Actor.System, election.Id)).Value[0].Code;
        var slip = (await portal.Get<Kiosks>().IssueSlipAsync(clerk, election.Id, voter.Id)).Value;
        var cookies = new CookieContainer();
        using HttpClient kiosk = portal.NewClient(cookies: cookies),
            phone = portal.NewClient();
        var staffCookie = await portal.StaffCookieAsync(clerk);
        void SetStaffCookie() => cookies.Add(new Uri(portal.Url), new Cookie(StaffCookie.Name, staffCookie, "/"));

        (await phone.SubmitAsync(await phone.VisitAsync("/account/sign-in"), Home, ("code", slip))).AssertSays(Locked);
        SetStaffCookie();
        var home = await kiosk.SubmitAsync(await kiosk.VisitAsync(Home), $"{Home}/unlock");

        SetStaffCookie();
        Assert.Equal("/account/sign-in", (await kiosk.VisitAsync("/admin")).Path);
        (await kiosk.VisitAsync("/e/other/kiosk")).AssertSays(Locked);
        (await kiosk.SubmitAsync(home, Home, ("code", "ABCD-EFGH"))).AssertSays("This code is wrong");
        foreach (var code in (string[])[slip, letter])
        {
            (await kiosk.SubmitAsync(home, Home, ("code", code))).AssertSays("data-kiosk");
            using var strayed = await kiosk.GetAsync("/e/test/projects");
            Assert.Equal([$"180; url={Home}"], strayed.Headers.GetValues("Refresh"));
            Assert.True(strayed.Headers.CacheControl!.NoStore);
            await kiosk.VisitAsync($"{Home}?lang=pl");
            (await kiosk.VisitAsync(Home)).AssertSays("Your code");
            Assert.Null(cookies.GetAllCookies()["pb-voter-test"]);
            using var wentBack = await kiosk.GetAsync("/e/test/vote");
            Assert.True(wentBack.Headers.Contains("Refresh"));
        }

        await portal.Get<StaffMembers>().RemoveRoleAsync(Actor.System, election.Id, clerk.StaffId!);
        (await kiosk.SubmitAsync(home, Home, ("code", letter))).AssertSays(Locked);
    }

    [Fact]
    public async Task Locking_ends_a_kiosk_for_good_and_its_page_takes_nothing_from_a_voters_own_phone()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddPaperElectionAsync();
        await portal.AddVoterAsync(election, adjust: v => v.ResidentId = "R1");
        var letter = (await portal.Get<AccessCodes>().IssueToRollAsync(Actor.System, election.Id)).Value[0].Code;
        var (onKiosk, onPhone) = (new CookieContainer(), new CookieContainer());
        onKiosk.Add(
            new Uri(portal.Url),
            new Cookie(StaffCookie.Name, await portal.StaffCookieAsync(await portal.AddStaffAsync()), "/")
        );
        using HttpClient kiosk = portal.NewClient(cookies: onKiosk),
            phone = portal.NewClient(cookies: onPhone);

        var home = await kiosk.SubmitAsync(await kiosk.VisitAsync(Home), $"{Home}/unlock");
        var copy = onKiosk.GetAllCookies()["pb-kiosk"]!.Value;
        (await kiosk.SubmitAsync(home, $"{Home}/lock")).AssertSays(Locked);
        onKiosk.Add(new Uri(portal.Url), new Cookie("pb-kiosk", copy, "/"));
        (await kiosk.VisitAsync(Home)).AssertSays(Locked);

        await phone.SubmitAsync(await phone.VisitAsync("/e/test/sign-in"), "/e/test/sign-in", ("code", letter));
        await phone.VisitAsync(Home);
        Assert.NotNull(onPhone.GetAllCookies()["pb-voter-test"]);
    }
}
