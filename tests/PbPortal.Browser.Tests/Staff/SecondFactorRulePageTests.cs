namespace PbPortal.Browser.Tests.Staff;

public sealed class SecondFactorRulePageTests(Chromium chromium)
{
    [Fact]
    public async Task An_administrator_requires_two_factors_and_a_colleague_s_open_page_says_so()
    {
        await using var portal = await TestPortal.StartAsync();
        var ada = await portal.AddAccountAsync("ada@example.org", administrator: true);
        await portal.AddAuthenticatorAsync(ada);
        await using var hers = await chromium.NewVisitorAsync(portal);
        await using var colleagues = await chromium.NewVisitorAsync(portal);
        var colleague = await colleagues.OpenAsStaffAsync(portal, await portal.AddAccountAsync("bea@x.org"), "/admin");
        await colleague.ExpectHeadingAsync("Elections");
        var page = await hers.OpenAsStaffAsync(portal, ada, "/admin/staff");

        await page.InspectAsync("two-factor-rule", showing: "Without it: bea@x.org.");
        await page.ConfirmAsync("Require it");

        await colleague.ExpectTextAsync("now requires two-factor");
        await colleague.ReloadAsync();
        await colleague.InspectAsync("two-factor-owed", showing: "Set up an authenticator to go on");
    }
}
