using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace PbPortal.Tests;

/// <summary>Checks of a page's accessibility, which need scripts on, and its screenshots.</summary>
internal static class PageChecks
{
    /// <summary>
    /// Runs all of axe's usual rules, once nothing is fading in, which axe would take for poor contrast. The library's
    /// own <c>RunAxe</c> opens a second tab and carries every passed check back, at several times the cost.
    /// </summary>
    private const string FindViolations = """
        async () => {
            const ending = document.getAnimations().filter(one => one.effect.getComputedTiming().endTime < Infinity);
            await Promise.allSettled(ending.map(one => one.finished));
            const { violations } = await axe.run(document, { resultTypes: ['violations'] });
            return violations.flatMap(rule => rule.nodes.slice(0, 3).map(node => `${rule.id}: ${node.html}`));
        }
        """;

    /// <summary>
    /// A link within a sentence is exempt. A card's link covers its card, and a checkbox's label is its target.
    /// </summary>
    private const string FindSmallTargets = """
        () => [...document.querySelectorAll('a[href], button, input, select, summary')]
            .filter(control => control.checkVisibility() && !control.matches('.unseen, .skip, :is(p, .prose) a'))
            .filter(control => {
                const box = (control.closest('label, .linked li') ?? control).getBoundingClientRect();
                return box.width < 43.5 || box.height < 43.5;
            })
            .map(control => control.outerHTML)
        """;

    /// <summary>The words of column headers that run over two lines with no hyphen, as in a squeezed column.</summary>
    private const string FindSplitWords = """
        () => [...document.querySelectorAll('thead th')]
            .filter(header => getComputedStyle(header).hyphens !== 'auto')
            .flatMap(header => [...header.childNodes].filter(node => node.nodeType === Node.TEXT_NODE))
            .flatMap(text => [...text.data.matchAll(/\p{L}+/gu)].filter(word => {
                const range = new Range();
                range.setStart(text, word.index);
                range.setEnd(text, word.index + word[0].length);
                return new Set([...range.getClientRects()].map(box => Math.round(box.top))).size > 1;
            }))
            .map(word => word[0])
        """;

    private const string ScrollsSideways =
        "document.documentElement.scrollWidth > document.documentElement.clientWidth";

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    /// <summary>
    /// Waits for the text in <paramref name="showing"/>, checks that the page is accessible, and offers it for a
    /// screenshot of this name.
    /// </summary>
    public static async Task InspectAsync(
        this IPage page,
        string name,
        Inspection inspection = Inspection.AsItStands,
        string? showing = null
    )
    {
        if (showing is not null)
        {
            await page.ExpectTextAsync(showing);
        }

        await page.AssertAccessibleAsync();
        await page.SaveScreenshotsAsync(name);
        if (inspection == Inspection.AsItStands)
        {
            return;
        }

        var size = page.ViewportSize!;
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        if (inspection == Inspection.AlsoDarkAndNarrow)
        {
            await page.SetViewportSizeAsync(320, size.Height);
            Assert.Empty(await page.EvaluateAsync<string[]>(FindSmallTargets));
        }

        await page.AssertAccessibleAsync();
        await page.SaveScreenshotsAsync($"{name}-dark");
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
        await page.SetViewportSizeAsync(size.Width, size.Height);
    }

    /// <summary>Fails if axe reports anything, the page scrolls sideways or a table's header is squeezed.</summary>
    public static async Task AssertAccessibleAsync(this IPage page)
    {
        await page.WaitUntilLoadedAsync();
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
        {
            await page.EvaluateAsync(Axe);
        }

        var violations = await page.EvaluateAsync<string[]>(FindViolations);
        Assert.True(violations.Length == 0, $"{page.Url}\n{string.Join('\n', violations)}");
        Assert.False(await page.EvaluateAsync<bool>(ScrollsSideways), $"{page.Url} scrolls sideways.");
        Assert.Empty(await page.EvaluateAsync<string[]>(FindSplitWords));
    }

    /// <summary>
    /// When PBPORTAL_SCREENSHOTS names a folder, saves the whole page there at phone and desktop width.
    /// </summary>
    public static async Task SaveScreenshotsAsync(this IPage page, string name)
    {
        var folder = Environment.GetEnvironmentVariable("PBPORTAL_SCREENSHOTS");
        if (string.IsNullOrEmpty(folder))
        {
            return;
        }

        var size = page.ViewportSize!;
        foreach (var width in (int[])[360, 1280])
        {
            await page.SetViewportSizeAsync(width, size.Height);
            await page.WaitForTimeoutAsync(300);
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = true });
        }

        await page.SetViewportSizeAsync(size.Width, size.Height);
    }
}
