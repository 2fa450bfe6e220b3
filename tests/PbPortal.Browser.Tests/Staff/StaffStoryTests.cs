using Microsoft.Playwright;
using PbPortal.Web.Account;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Staff;

public sealed class StaffStoryTests(Chromium chromium)
{
    [Fact]
    public async Task The_first_administrator_secures_her_account_invites_a_clerk_and_shuts_her_out_of_an_open_page()
    {
        await using var portal = await TestPortal.StartAsync();
        await portal.AddPaperElectionAsync();
        await using var printed = new StringWriter();
        await FirstAdministrator.OfferAsync(portal.Services, printed);
        await using var ada = await chromium.NewVisitorAsync(portal);
        await using var bea = await chromium.NewVisitorAsync(portal, phone: true);
        var page = await ada.NewPageAsync();
        var phone = await bea.NewPageAsync();

        await page.GotoAsync(printed.ToString().Split('\n')[1].Trim());
        await page.InspectAsync("first-administrator", showing: "Become the first administrator");
        await page.FillInAsync("Email", "ada@example.org");
        await ChoosePasswordAsync(page);
        await SetUpAuthenticatorAndSignInAsync(page);

        await page.FillInAsync("Email", "bea@example.org");
        await page.Button("Invite").ClickAsync();
        var link = await page.Locator("[data-link]").InnerTextAsync();
        await page.InspectAsync("election-staff", showing: "Not yet accepted");
        await phone.GotoAsync(link);
        await ChoosePasswordAsync(phone);
        await phone.GotoAsync("/admin/e/test/desk");
        await phone.InspectAsync("desk-empty", showing: "Polling desk");

        await page.Button("Remove: bea@example.org").ClickAsync();
        await page.DialogButton("Remove").ClickAsync();
        await Expect(phone.GetByLabel("Name, resident id")).ToHaveCountAsync(0);

        await page.GotoAsync("/admin/staff");
        await page.Button("Remove account: ada@example.org").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("loses every role");
        await page.InspectAsync("portal-staff");
        await page.DialogButton("Remove account").ClickAsync();
        await Expect(page.Locator("body")).ToContainTextAsync("This is the last administrator.");
        await page.CloseDialogAsync("Cancel");
        await page.Button("Remove account: bea@example.org").ClickAsync();
        await page.DialogButton("Remove account").ClickAsync();
        await phone.InspectAsync("sign-in", showing: "Staff sign-in");

        await page.GetByRole(AriaRole.Link, new() { Name = "Portal log" }).ClickAsync();
        await page.InspectAsync("portal-audit", showing: "Removed an account · bea@example.org");
        await page.GetByLabel("Show").SelectOptionAsync("Removed a role");
        await Expect(page.Locator(".staff-log > li")).ToHaveCountAsync(1);
        await Expect(page.Locator(".staff-log dd")).ToHaveTextAsync("Clerk");
    }

    private static async Task ChoosePasswordAsync(IPage page)
    {
        await page.FillInAsync("New password", StaffSeed.Password);
        await page.FillInAsync("New password again", StaffSeed.Password);
        await page.Button("Set password").ClickAsync();
        await page.ExpectAddressAsync("/admin$");
    }

    private static async Task SetUpAuthenticatorAndSignInAsync(IPage page)
    {
        await page.GotoAsync("/account");
        await page.InspectAsync("account", showing: "Two-factor sign-in");
        await page.FillInAsync("Your password", StaffSeed.Password);
        await page.Button("Set up an authenticator").ClickAsync();
        await page.InspectAsync("authenticator", showing: "Scan this");
        var key = await page.Locator("[data-key]").InnerTextAsync();
        await page.FillInAsync("Code", Authenticator.Code(key));
        await page.Button("Turn on").ClickAsync();
        await page.InspectAsync("recovery-codes", showing: "Keep your recovery codes");

        await page.GotoAsync("/account/sign-out");
        await page.Button("Sign out").ClickAsync();
        await page.ExpectAddressAsync("/account/sign-in$");
        await page.GotoAsync("/admin/e/test/staff");
        await page.SignInWithPasswordAsync("ada@example.org");
        await page.InspectAsync("second-factor", showing: "Enter your code");
        await page.FillInAsync("Code", Authenticator.Code(key, stepsAhead: 1));
        await page.Button("Sign in").ClickAsync();
        await page.ExpectTextAsync("Invite someone");
    }
}
