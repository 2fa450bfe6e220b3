using Microsoft.Playwright;

namespace PbPortal.Browser.Tests.Staff;

internal static class StaffSteps
{
    public static ILocator Control(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator InDialog(this IPage page, string button) =>
        page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = button, Exact = true });

    public static Task TypeInAsync(this IPage page, string label, string text) =>
        page.GetByLabel(label, new() { Exact = true }).FillAsync(text);

    public static Task SeeAsync(this IPage page, string text) =>
        Assertions.Expect(page.Locator("body")).ToContainTextAsync(text);

    /// <summary>Waits for the text, checks the page with axe, and saves its picture.</summary>
    public static async Task InspectAsync(this IPage page, string text, string picture)
    {
        await page.SeeAsync(text);
        await page.AssertAccessibleAsync();
        await page.ShootAsync(picture);
    }

    public static async Task GivePasswordAsync(this IPage page, string email, string password = StaffSeed.Password)
    {
        await page.TypeInAsync("Email", email);
        await page.TypeInAsync("Password", password);
        await page.Control("Sign in").ClickAsync();
    }
}
