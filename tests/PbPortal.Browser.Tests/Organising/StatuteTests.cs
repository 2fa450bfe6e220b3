using Microsoft.Playwright;
using PbPortal.Elections;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Organising;

public sealed class StatuteTests(Chromium chromium)
{
    [Fact]
    public async Task An_organiser_sets_ticks_and_a_cap_and_a_voter_sees_her_total_grow()
    {
        await using var portal = await TestPortal.StartAsync();
        var election = await portal.AddElectionAsync(adjust: election => election.State = ElectionState.Draft);
        var city = election.Budgets[0];
        await using var office = await chromium.NewVisitorAsync(portal);
        var staff = await office.OpenAsStaffAsync(portal, await portal.AddStaffAsync(), AdminPaths.Settings("test"));

        await staff.Field("Ballot").SelectOptionAsync("Ticks: one vote for each choice");
        await staff.GetByText("Most votes (WM)").ClickAsync();
        await staff.GetByLabel("Stop at the first project that does not fit").CheckAsync();
        await staff.FillInAsync("Points that a project needs", "30");
        await staff.InspectAsync("statute-settings");
        await staff.Button("Save the settings").ClickAsync();
        await Eventually.TrueAsync(async () => (await portal.ReloadAsync(election)).MinPoints == 30, "the settings");
        await staff.GotoAsync(AdminPaths.EditBudget("test", city.Id));
        await staff.GetByText("This budget's own ballot and minimums").ClickAsync();
        await staff.FillInAsync(("Most projects", "3"), ("Most that a voter's choices may cost", "1000"));
        await staff.InspectAsync("statute-budget");
        await staff.Control("Save").ClickAsync();
        await Eventually.TrueAsync(async () => (await portal.ReloadAsync(election)).Budgets[0].MaxCost > 0, "the cap");
        await portal.OpenWithoutChecksAsync(election);
        await staff.GotoAsync(ElectionPaths.PaperBallot(election.Id, city.Id));
        await staff.InspectAsync("statute-paper", showing: "If they come to more than €1,000");

        await using var phone = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await phone.NewPageAsync();
        await page.GotoAsync("/e/test/sign-in?next=/e/test/vote");
        await page.EnterCodeAsync(await portal.IssueCodeAsync(election), "Choose your projects");
        await page.ChooseAsync("Park", "Cycle lane", "Trees");
        await Expect(page.Locator("[data-cost-total]")).ToHaveTextAsync("Cost: €1,100 of €1,000");
        await page.Button("Next: review").ClickAsync();
        await page.InspectAsync("ticks-choose", Inspection.AlsoDarkAndNarrow, "Your choices cost €100 too much.");
        await page.Choice("Trees").UncheckAsync();
        await page.GoAsync("Next: review", "Review and cast");
        await page.InspectAsync("ticks-review", showing: "The count stops at the first project that does not fit.");
        await page.CastAsync();
        await page.InspectAsync("ticks-receipt");

        Assert.Equal(["Park 1, Cycle lane 1"], portal.StoredBallots(city));
    }

    [Fact]
    public async Task The_organiser_finds_the_councils_page_beside_the_result()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.PublishByStatuteAsync();
        await portal.WaitForComparisonsAsync();
        await using var office = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await office.OpenAsStaffAsync(portal, await portal.AddStaffAsync(), AdminPaths.Results("statute"));

        await page.InspectAsync("statute-staff-results", showing: "Fails for 22 voters");
        await page.GoAsync("Page for the council", "What MTC would change");
        await page.InspectAsync("statute-council", Inspection.AlsoDark);
        await page.GoAsync("Results", "Results");
        await page.InspectAsync("statute-results", showing: "A group is short-changed");

        await page.SetViewportSizeAsync(320, 740);
        foreach (var language in Languages.All)
        {
            foreach (var path in (string[])["results", "results/council"])
            {
                await page.GotoAsync($"/e/statute/{path}?lang={language}");
                await page.AssertAccessibleAsync();
            }
        }
    }
}
