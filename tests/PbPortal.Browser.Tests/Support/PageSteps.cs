using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Tests;

/// <summary>The moves of someone who uses any page by the names that a screen reader gives its parts.</summary>
internal static class PageSteps
{
    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    /// <summary>The first button or link with this in its name.</summary>
    public static ILocator Control(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name })
            .Or(page.GetByRole(AriaRole.Link, new() { Name = name }))
            .First;

    public static Task FillInAsync(this IPage page, string label, string text) =>
        page.Field(label).And(page.Locator("input, textarea")).FillAsync(text);

    public static async Task FillInAsync(this IPage page, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            await page.FillInAsync(label, text);
        }
    }

    /// <summary>Fills in the field with this in its label, and presses Enter.</summary>
    public static async Task EnterAsync(this IPage page, string label, string text)
    {
        await page.GetByLabel(label).FillAsync(text);
        await page.GetByLabel(label).PressAsync("Enter");
    }

    /// <summary>Waits until the input is enabled, as a person has to and Playwright does not.</summary>
    public static async Task UploadAsync(
        this ILocator input,
        string name,
        byte[] content,
        string type = "application/octet-stream"
    )
    {
        await Expect(input).ToBeEnabledAsync();
        await input.SetInputFilesAsync(
            new FilePayload
            {
                Name = name,
                MimeType = type,
                Buffer = content,
            }
        );
    }

    /// <summary>Presses a button that saves a file, and returns the file's text.</summary>
    public static async Task<string> DownloadAsync(this IPage page, string button)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.Button(button).ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    /// <summary>
    /// Presses a control that leads to a page with this heading, and waits for that page's script too.
    /// </summary>
    public static async Task GoAsync(this IPage page, string control, string heading)
    {
        await page.Control(control).ClickAsync();
        await page.ExpectHeadingAsync(heading);
    }

    public static Task ExpectTextAsync(this IPage page, string text) =>
        Expect(page.Locator("main")).ToContainTextAsync(text);

    public static async Task ExpectHeadingAsync(this IPage page, string heading)
    {
        await Expect(page.Locator("h1")).ToContainTextAsync(heading);
        await page.WaitUntilLoadedAsync();
    }

    /// <summary>Waits until a page whose address matches the pattern has loaded.</summary>
    public static async Task ExpectAddressAsync(this IPage page, string pattern)
    {
        await Expect(page).ToHaveURLAsync(new Regex(pattern));
        await page.WaitUntilLoadedAsync();
    }

    /// <summary>
    /// It polls, because on a busy machine <see cref="IPage.WaitForLoadStateAsync"/> can miss the event and wait for
    /// ever.
    /// </summary>
    public static Task WaitUntilLoadedAsync(this IPage page) =>
        Eventually.TrueAsync(() => page.EvaluateAsync<bool>("document.readyState === 'complete'"), "the page to load");
}
