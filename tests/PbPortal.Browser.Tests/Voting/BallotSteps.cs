using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Voting;

/// <summary>The ballot's controls, found by the names that a screen reader gives them.</summary>
internal static class BallotSteps
{
    public static ILocator Tick(this IPage page, string project) =>
        page.GetByRole(AriaRole.Checkbox, new() { Name = $"Choose {project}", Exact = true });

    public static ILocator Slider(this IPage page, string project) =>
        page.GetByRole(AriaRole.Slider, new() { Name = $"Share for {project}" });

    public static ILocator Cents(this IPage page, string project) =>
        page.GetByRole(AriaRole.Spinbutton, new() { Name = $"Cents for {project}" });

    public static ILocator Control(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name })
            .Or(page.GetByRole(AriaRole.Link, new() { Name = name }))
            .First;

    /// <summary>
    /// Presses a control that leads to a page with this heading, and waits for that page's script too.
    /// </summary>
    public static async Task GoAsync(this IPage page, string control, string heading)
    {
        await page.Control(control).ClickAsync();
        await page.ExpectHeadingAsync(heading);
    }

    public static async Task ExpectHeadingAsync(this IPage page, string heading)
    {
        await Expect(page.Locator("h1")).ToContainTextAsync(heading);
        await page.ArriveAsync(".");
    }

    public static async Task ChooseAsync(this IPage page, params string[] projects)
    {
        foreach (var project in projects)
        {
            await page.Tick(project).CheckAsync();
        }
    }

    public static async Task EnterCodeAsync(this IPage page, string code, string heading)
    {
        await page.GetByLabel("Voting code").FillAsync(code);
        await page.GoAsync("Continue", heading);
    }

    public static async Task ExpectCentsAsync(this IPage page, params (string Project, int Cents)[] shares)
    {
        foreach (var (project, cents) in shares)
        {
            await Expect(page.Cents(project)).ToHaveValueAsync($"{cents}");
        }
    }

    /// <summary>
    /// Axe in light and dark, no sideways scrolling at 320 px, and targets of 44 px. It also takes the screenshots.
    /// </summary>
    public static async Task InspectAsync(this IPage page, string name)
    {
        var size = page.ViewportSize!;
        await page.AssertAccessibleAsync();
        await page.ShootAsync(name);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await page.SetViewportSizeAsync(320, size.Height);
        await page.AssertAccessibleAsync();

        // A link within a sentence is exempt. A card's link covers its card, and a checkbox's label is its target.
        Assert.Empty(
            await page.EvaluateAsync<string[]>(
                """
                () => [...document.querySelectorAll('a[href], button, input, select, summary')]
                    .filter(control => control.checkVisibility() && !control.matches('.unseen, .skip, :is(p, .prose) a'))
                    .filter(control => {
                        const box = (control.closest('label, .linked li') ?? control).getBoundingClientRect();
                        return box.width < 43.5 || box.height < 43.5;
                    })
                    .map(control => control.outerHTML)
                """
            )
        );
        await page.ShootAsync($"{name}-dark");
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
        await page.SetViewportSizeAsync(size.Width, size.Height);
    }
}
