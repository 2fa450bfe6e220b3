using Microsoft.Playwright;
using PbPortal.Elections.Staff;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Hosting;

/// <summary>Against the oidc-provider package, which the OpenID Foundation has certified.</summary>
[Slow]
public sealed class CertifiedProviderTests(Chromium chromium)
{
    private readonly int _port = LoopbackPort.Reserve();

    [Theory]
    [InlineData("client_secret_basic", "ProviderAndBack", "You are signed out")]
    [InlineData("client_secret_post", "Provider", "Logged out")]
    public async Task A_voter_must_log_in_afresh_and_Finish_ends_her_session_there(
        string method,
        string signOut,
        string lastHeading
    )
    {
        var settings = Settings("CitySignIn");
        settings["CitySignIn:SignOut"] = signOut;
        await using var portal = await TestPortal.StartAsync(settings: settings);
        using var provider = await StartProviderAsync(portal, method);
        var election = await portal.AddElectionAsync(Channels.CitySignIn);
        await using var visitor = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await visitor.NewPageAsync();

        await page.GotoAsync("/e/test/sign-in/city");
        await LogInAsync(page, "none", "ann");
        await page.ExpectHeadingAsync("Choose");
        await page.GotoAsync("/e/test/sign-in/city");
        await LogInAsync(page, "ann", "ann");
        await page.ExpectHeadingAsync("Choose");
        await page.ChooseAndReviewAsync("Park");
        await page.CastAsync();
        await page.Locator("[value=finish]").ClickAsync();
        await page.Button("Log out").ClickAsync();
        await page.ExpectHeadingAsync(lastHeading);

        await page.GotoAsync("/e/test/sign-in/city");
        await Expect(page.GetByText("Session: none")).ToBeVisibleAsync();
        Assert.Equal(["Park 100"], portal.StoredBallots(election.Budgets[0]));
    }

    [Fact]
    public async Task An_invited_administrator_signs_in_through_it()
    {
        await using var portal = await TestPortal.StartAsync(settings: Settings("StaffSignIn"));
        using var provider = await StartProviderAsync(portal, "client_secret_basic");
        var invited = await portal.Get<Invitations>().AsAdministratorAsync(Actor.System, "ada@example.org", true);
        await using var visitor = await chromium.NewVisitorAsync(portal);
        var page = await visitor.NewPageAsync();

        await page.GotoAsync(invited.Value.Link!);
        await page.InspectAsync("staff-invited-provider", showing: "Welcome to the staff");
        await page.GotoAsync("/admin/staff");
        await page.InspectAsync("staff-sign-in-provider");
        await page.Link("Sign in with Town ID").ClickAsync();
        await LogInAsync(page, "none", "ada");

        await page.ExpectTextAsync("Invite an administrator");
    }

    private static async Task LogInAsync(IPage page, string session, string account)
    {
        await Expect(page.GetByText($"Session: {session}. Town: Riverton.")).ToBeVisibleAsync();
        await page.EnterAsync("Account", account);
    }

    private Task<ChildProcess> StartProviderAsync(TestPortal portal, string method) =>
        ChildProcess.ServeAsync(_port, ChildProcess.Script("provider.js", $"{_port}", portal.Url, method));

    private Dictionary<string, string?> Settings(string section) =>
        new()
        {
            [$"{section}:Authority"] = $"http://localhost:{_port}",
            [$"{section}:ClientId"] = "pbportal",
            [$"{section}:ClientSecret"] = "a secret: with + and %",
            [$"{section}:AcrValues"] = "high",
            [$"{section}:Parameters:town"] = "Riverton",
            [$"{section}:Name"] = "Town ID",
        };
}
