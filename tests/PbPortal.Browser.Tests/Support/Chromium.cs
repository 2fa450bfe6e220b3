using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(PbPortal.Tests.Chromium))]

namespace PbPortal.Tests;

/// <summary>The machine's own Chromium, started once for all tests. A test class takes it in its constructor.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string? Executable = Environment.GetEnvironmentVariable("PBPORTAL_CHROMIUM")
        ?? (
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from name in (string[])["chromium", "chromium-browser", "google-chrome"]
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _started = new(StartAsync);

    /// <summary>
    /// A new visitor, with no cookies, at 360 px (a phone) or 1280 px. Dispose of it to close its pages.
    /// </summary>
    internal async Task<IBrowserContext> NewVisitorAsync(
        TestPortal portal,
        bool phone = false,
        Action<BrowserNewContextOptions>? adjust = null
    )
    {
        Prerequisite.Need(Executable is not null, "Chromium is not on the PATH. Install it, or set PBPORTAL_CHROMIUM.");
        var options = new BrowserNewContextOptions
        {
            BaseURL = portal.Url,
            Locale = "en-GB",
            ViewportSize = phone ? new() { Width = 360, Height = 740 } : new() { Width = 1280, Height = 800 },
            ReducedMotion = ReducedMotion.Reduce,
        };
        adjust?.Invoke(options);
        var visitor = await (await _started.Value).Browser.NewContextAsync(options);
        visitor.SetDefaultTimeout(45_000);
        return visitor;
    }

    public async ValueTask DisposeAsync()
    {
        if (_started.IsValueCreated)
        {
            var (driver, browser) = await _started.Value;
            await browser.CloseAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        Assertions.SetDefaultExpectTimeout(30_000);
        var driver = await Playwright.CreateAsync();
        return (
            driver,
            await driver.Chromium.LaunchAsync(
                new()
                {
                    ExecutablePath = Executable,
                    Args =
                    [
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                    ],
                }
            )
        );
    }
}

internal static class PageChecks
{
    /// <summary>Fails if axe reports anything, or if the page scrolls sideways. It needs scripts on.</summary>
    public static async Task AssertAccessibleAsync(this IPage page)
    {
        var found = (await page.RunAxe())
            .Violations.SelectMany(rule => rule.Nodes.Take(3).Select(node => $"{rule.Id}: {node.Html}"))
            .ToList();
        Assert.True(found.Count == 0, $"{page.Url}\n{string.Join('\n', found)}");
        Assert.False(
            await page.EvaluateAsync<bool>(
                "document.documentElement.scrollWidth > document.documentElement.clientWidth"
            ),
            $"{page.Url} scrolls sideways."
        );
    }

    /// <summary>
    /// When PBPORTAL_SCREENSHOTS names a folder, saves the whole page there at phone and desktop width.
    /// </summary>
    public static async Task ShootAsync(this IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("PBPORTAL_SCREENSHOTS") is not { Length: > 0 } folder)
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
