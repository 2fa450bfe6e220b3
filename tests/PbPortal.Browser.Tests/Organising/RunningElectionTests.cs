using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using PbPortal.Counting;
using PbPortal.Elections.Closing;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Organising;

public sealed class RunningElectionTests(Chromium chromium, SharedPortal shared) : IClassFixture<SharedPortal>
{
    private const string Reason = "Reason for the public";

    private TestPortal Portal => shared.Portal;

    [Fact]
    public async Task An_open_election_is_amended_held_closed_reopened_and_published_and_the_public_reads_why()
    {
        var (election, organiser) = await Portal.AddOrganisedElectionAsync("running", ElectionState.Open);
        await Portal.CastManyAsync(election.Budgets[0], 12, 50, 50);
        await Portal.CastManyAsync(election.Budgets[1], 5, 100);
        string InDays(int days) =>
            Portal.Clock.GetUtcNow().AddDays(days).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        await using var visitor = await chromium.NewVisitorAsync(Portal, phone: true);
        var page = await visitor.OpenAsStaffAsync(Portal, organiser, "/admin/e/running/turnout");
        await page.InspectAsync("organiser-turnout", showing: "By district");

        await page.OpenTabAsync("Projects");
        await page.Link("Trees").ClickAsync();
        await Expect(page.Field("Cost in EUR")).ToBeDisabledAsync();
        await page.Button("Withdraw the project").ClickAsync();
        await page.GetByRole(AriaRole.Dialog).GetByText("Withdraw the project").ClickAsync();
        await page.InspectAsync("organiser-dialog", showing: "Give a reason");
        await page.CloseDialogAsync("Cancel");
        await page.ConfirmAsync("Withdraw the project", (Reason, "The land was sold."));
        await page.ExpectTextAsync("Withdrawn");
        await page.OpenTabAsync("Overview");
        await page.ConfirmAsync(
            "Move the deadline",
            ("Last day of voting", InDays(20)),
            (Reason, "The letters came late.")
        );
        await page.Button("Hold the result").ClickAsync();
        await page.ExpectTextAsync("The result waits");
        await page.ConfirmAsync("Close early", (Reason, "By mistake."));
        await page.InspectAsync("organiser-held", showing: "the count is held");
        await page.ConfirmAsync("Reopen voting", ("Last day of voting", InDays(5)), (Reason, "It was a mistake."));
        await page.ConfirmAsync("Close early", (Reason, "Everyone has voted."));
        await page.ConfirmAsync("Count and publish");
        await page.ExpectTextAsync("Anyone can see it at");

        await page.OpenTabAsync("Changes");
        await page.InspectAsync("organiser-changes", showing: "\"Trees\" was withdrawn");
        await page.GotoAsync("/e/running");
        await page.ExpectTextAsync("The land was sold.");
        await page.ExpectTextAsync("The letters came late.");
    }

    [Fact]
    public async Task Removing_a_role_takes_an_open_page_and_its_dialog_away_without_a_click()
    {
        var (_, organiser) = await Portal.AddOrganisedElectionAsync("revoked", ElectionState.Open);
        await using var visitor = await chromium.NewVisitorAsync(Portal);
        var page = await visitor.OpenAsStaffAsync(Portal, organiser, "/admin/e/revoked");
        await page.Button("Close early").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToBeVisibleAsync();

        await using var db = Portal.OpenDb();
        await db.Set<StaffRole>().Where(role => role.StaffId == organiser.StaffId).ExecuteDeleteAsync();

        await page.ExpectTextAsync("You do not have the role");
        await Expect(page.GetByText("Test budget").Or(page.GetByRole(AriaRole.Dialog))).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_organiser_is_told_that_the_rule_refused_the_count_and_not_that_it_was_published()
    {
        var (election, organiser) = await Portal.AddOrganisedElectionAsync("refused", ElectionState.Open, open =>
        {
            // No page offers this rule. It is the quickest to bring to its limit.
            open.Rule = Rule.Snw;
            open.HoldPublication = true;
            open.Budgets[0] = Seed.Budget(0, "Large", null, 100, [.. Enumerable.Repeat(("Bench", 10L), 50)]);
        });
        await Portal.CastManyAsync(election.Budgets[0], 1, [.. Enumerable.Repeat(2, 50)]);
        Assert.True(
            (await Portal.Get<Closer>().CloseEarlyAsync(organiser, election.Id, "Everyone has voted.")).Succeeded
        );
        await using var visitor = await chromium.NewVisitorAsync(Portal);
        var page = await visitor.OpenAsStaffAsync(Portal, organiser, "/admin/e/refused");

        await page.Button("Count and publish").ClickAsync();
        await page.GetByRole(AriaRole.Dialog).GetByText("Count and publish").ClickAsync();

        await Expect(page.Problems()).ToContainTextAsync("nothing is published. The rule snw counts at most");
        await page.ReloadAsync();
        await page.InspectAsync("organiser-refused", showing: "could not count these ballots");
    }

    [Fact]
    public async Task An_auditor_reads_the_set_up_and_is_offered_nothing_that_changes_it()
    {
        var (election, _) = await Portal.AddOrganisedElectionAsync("audited", ElectionState.Open);
        await using var visitor = await chromium.NewVisitorAsync(Portal);
        var page = await visitor.OpenAsStaffAsync(
            Portal,
            await Portal.AddStaffAsync(election, Role.Auditor),
            "/admin/e/audited"
        );

        await Expect(page.Locator(".admin-tabs a"))
            .ToHaveTextAsync(["Overview", "Settings", "Projects", "Turnout", "Changes", "Audit log"]);
        await page.ExpectTextAsync("Voting is under way");
        await Expect(page.GetByRole(AriaRole.Button)).ToHaveCountAsync(0);
        await page.OpenTabAsync("Settings");
        await Expect(page.Field("Title")).ToBeDisabledAsync();
        await Expect(page.GetByRole(AriaRole.Button)).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_database_that_refuses_a_save_loses_nothing_that_was_typed()
    {
        var (draft, organiser) = await Portal.AddOrganisedElectionAsync("outage", ElectionState.Draft);
        await using var visitor = await chromium.NewVisitorAsync(Portal);
        var page = await visitor.OpenAsStaffAsync(Portal, organiser, "/admin/e/outage/projects/edit");
        await page.FillInNewFormAsync(("Name", "Pond"), ("Cost in EUR", "80"));

        await using (var db = Portal.OpenDb())
        {
            // On SQLite this locks out every other writer.
            await using var transaction = await db.Database.BeginTransactionAsync();
            await page.Button("Save the project").ClickAsync();
            await Expect(page.Problems()).ToContainTextAsync("The database cannot be reached");
        }

        await page.Button("Save the project").ClickAsync();
        await page.ExpectTextAsync("The project is saved.");
        Assert.Single((await Portal.ReloadAsync(draft)).Budgets[0].Projects, project => project.Name.Main == "Pond");
    }
}
