using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(PbPortal.Tests.Chromium))]

namespace PbPortal.Tests;

/// <summary>The machine's own Chromium, started once for all tests. A test class takes it in its constructor.</summary>
public sealed class Chromium : IAsyncDisposable
{
    /// <summary>It only ends a hang, and measures nothing.</summary>
    private const int LimitMilliseconds = 90_000;

    /// <summary>The headless shell is the same engine without windows, which makes it the quickest.</summary>
    private static readonly string[] ProgramNames =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
    ];

    private static readonly string[] DisabledFeatures =
    [
        // Playwright turns these off, and our list replaces its own.
        "AimEnabled",
        "AvoidCorsURLLoaderRestartOnRedirect",
        "AvoidUnnecessaryBeforeUnloadCheckSync",
        "DestroyProfileOnBrowserClose",
        "HttpsFirstBalancedModeAutoEnable",
        "HttpsUpgrades",
        "LensOverlay",
        "MediaRouter",
        "NetworkTimeServiceQuerying",
        "OptimizationHints",
        "PaintHolding",
        "PreconnectToSearch",
        "ThirdPartyStoragePartitioning",
        // Even unseen, each window's toolbar and address bar are web pages, which cost more than the portal's.
        "InitialWebUI",
        "PreloadTopChromeWebUI",
        "WebUIOmniboxAimPopup",
        "WebUIOmniboxFullPopup",
        "WebUIOmniboxPopup",
        "WebUIReloadButton",
        // These start a spare process for each visitor, and a new frame for each page.
        "RenderDocument",
        "SpareRendererForSitePerProcess",
    ];

    private static readonly string? Executable = Environment.GetEnvironmentVariable("PBPORTAL_CHROMIUM")
        ?? FindOnPath();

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
            TimezoneId = "UTC",
            ViewportSize = phone ? new() { Width = 360, Height = 740 } : new() { Width = 1280, Height = 800 },
            ReducedMotion = ReducedMotion.Reduce,
        };
        adjust?.Invoke(options);
        var (_, browser) = await _started.Value;
        var visitor = await browser.NewContextAsync(options);
        visitor.SetDefaultTimeout(LimitMilliseconds);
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

    private static string? FindOnPath()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return ProgramNames
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        Assertions.SetDefaultExpectTimeout(LimitMilliseconds);
        var options = new BrowserTypeLaunchOptions
        {
            ExecutablePath = Executable,
            Args = ["--disable-gpu", "--disable-quic", $"--disable-features={string.Join(',', DisabledFeatures)}"],
        };
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(options));
    }
}
