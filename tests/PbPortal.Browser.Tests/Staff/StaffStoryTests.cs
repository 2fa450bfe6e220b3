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
        var (page, phone) = (await ada.NewPageAsync(), await bea.NewPageAsync());

        await page.GotoAsync(printed.ToString().Split('\n')[1].Trim());
        await page.InspectAsync("Become the first administrator", "first-administrator");
        await page.TypeInAsync("Email", "ada@example.org");
        await ChoosePasswordAsync(page);
        await SetUpAuthenticatorAndSignInAsync(page);

        await page.TypeInAsync("Email", "bea@example.org");
        await page.Control("Invite").ClickAsync();
        var link = await page.Locator("[data-link]").InnerTextAsync();
        await page.InspectAsync("Not yet accepted", "election-staff");
        await phone.GotoAsync(link);
        await ChoosePasswordAsync(phone);
        await phone.GotoAsync("/admin/e/test/desk");
        await phone.InspectAsync("Polling desk", "desk-empty");

        await page.Control("Remove: bea@example.org").ClickAsync();
        await page.InDialog("Remove").ClickAsync();
        await Expect(phone.GetByLabel("Name, resident id")).ToHaveCountAsync(0);

        await page.GotoAsync("/admin/staff");
        await page.Control("Remove account: ada@example.org").ClickAsync();
        await page.InspectAsync("loses every role", "portal-staff");
        await page.InDialog("Remove account").ClickAsync();
        await page.SeeAsync("This is the last administrator.");
        await page.InDialog("Cancel").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
        await page.Control("Remove account: bea@example.org").ClickAsync();
        await page.InDialog("Remove account").ClickAsync();
        await phone.InspectAsync("Staff sign-in", "sign-in");

        await page.GetByRole(AriaRole.Link, new() { Name = "Portal log" }).ClickAsync();
        await page.InspectAsync("Removed an account · bea@example.org", "portal-audit");
        await page.GetByLabel("Show").SelectOptionAsync("Removed a role");
        await Expect(page.Locator(".staff-log > li")).ToHaveCountAsync(1);
        await Expect(page.Locator(".staff-log dd")).ToHaveTextAsync("Clerk");
    }

    private static async Task ChoosePasswordAsync(IPage page)
    {
        await page.TypeInAsync("New password", StaffSeed.Password);
        await page.TypeInAsync("New password again", StaffSeed.Password);
        await page.Control("Set password").ClickAsync();
        await page.ArriveAsync("/admin$");
    }

    private static async Task SetUpAuthenticatorAndSignInAsync(IPage page)
    {
        await page.GotoAsync("/account");
        await page.InspectAsync("Two-factor sign-in", "account");
        await page.TypeInAsync("Your password", StaffSeed.Password);
        await page.Control("Set up an authenticator").ClickAsync();
        await page.InspectAsync("Scan this", "authenticator");
        var key = await page.Locator("[data-key]").InnerTextAsync();
        await page.TypeInAsync("Code", Authenticator.Code(key));
        await page.Control("Turn on").ClickAsync();
        await page.InspectAsync("Keep your recovery codes", "recovery-codes");

        await page.GotoAsync("/account/sign-out");
        await page.Control("Sign out").ClickAsync();
        await page.ArriveAsync("/account/sign-in$");
        await page.GotoAsync("/admin/e/test/staff");
        await page.GivePasswordAsync("ada@example.org");
        await page.InspectAsync("Enter your code", "second-factor");
        await page.TypeInAsync("Code", Authenticator.Code(key, stepsAhead: 1));
        await page.Control("Sign in").ClickAsync();
        await page.SeeAsync("Invite someone");
    }
}
