using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Tests;

/// <summary>The moves that only the ballot has.</summary>
internal static class BallotSteps
{
    public static ILocator Choice(this IPage page, string project) =>
        page.GetByRole(AriaRole.Checkbox, new() { Name = $"Choose {project}", Exact = true });

    public static ILocator Slider(this IPage page, string project) =>
        page.GetByRole(AriaRole.Slider, new() { Name = $"Share for {project}" });

    public static ILocator Cents(this IPage page, string project) =>
        page.GetByRole(AriaRole.Spinbutton, new() { Name = $"Cents for {project}" });

    public static ILocator ReceiptCode(this IPage page) => page.Locator("[data-receipt-code]");

    public static async Task ChooseAsync(this IPage page, params string[] projects)
    {
        foreach (var project in projects)
        {
            await page.Choice(project).CheckAsync();
        }
    }

    /// <summary>From the list of projects to the review, with the whole coin on one project.</summary>
    public static async Task ChooseAndReviewAsync(this IPage page, string project)
    {
        await page.ChooseAsync(project);
        await page.GoAsync("Next: split", "Split your coin");
        await page.GoAsync("Next: review", "Review and cast");
    }

    public static async Task EnterCodeAsync(this IPage page, string code, string heading)
    {
        await page.GetByLabel("Voting code").FillAsync(code);
        await page.GoAsync("Continue", heading);
    }

    public static async Task CastAsync(this IPage page)
    {
        await page.Button("Cast my ballot").ClickAsync();
        await Expect(page.ReceiptCode()).ToBeVisibleAsync();
    }

    public static async Task ExpectCentsAsync(this IPage page, params (string Project, int Cents)[] shares)
    {
        foreach (var (project, cents) in shares)
        {
            await Expect(page.Cents(project)).ToHaveValueAsync($"{cents}");
        }
    }
}
