using Microsoft.Playwright;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Browser.Tests.Organising;

/// <summary>One portal for the tests of a class, each of which makes an election of its own.</summary>
public sealed class SharedPortal : IAsyncLifetime
{
    internal TestPortal Portal { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Portal = await TestPortal.StartAsync();

    public ValueTask DisposeAsync() => Portal.DisposeAsync();

    internal async Task<(Election Election, Actor Organiser)> NewAsync(
        string slug,
        ElectionState state,
        Action<Election>? adjust = null
    )
    {
        var election = await Portal.AddElectionAsync(slug, election =>
        {
            election.State = state;
            adjust?.Invoke(election);
        });
        return (election, await Portal.AddStaffAsync(election));
    }
}

/// <summary>The moves of someone who uses the staff's pages by their labels.</summary>
internal static class StaffBrowser
{
    public static async Task<IPage> OpenAsAsync(
        this IBrowserContext visitor,
        TestPortal portal,
        Actor staff,
        string path
    )
    {
        await visitor.SignInAsync(portal, staff);
        var page = await visitor.NewPageAsync();
        await page.GotoAsync(path);
        return page;
    }

    public static ILocator Box(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Problems(this IPage page) => page.Locator(".admin-notice-problem");

    public static Task TabAsync(this IPage page, string name) =>
        page.Locator(".admin-tabs").GetByText(name, new() { Exact = true }).ClickAsync();

    public static async Task TypeAsync(this IPage page, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            await page.Box(label).And(page.Locator("input, textarea")).FillAsync(text);
        }
    }

    public static Task ChooseAsync(this IPage page, string label, string option) =>
        page.Box(label).SelectOptionAsync(new SelectOptionValue { Label = option });

    /// <summary>Presses a button, fills in its dialog, and confirms.</summary>
    public static async Task ConfirmAsync(this IPage page, string button, params (string Label, string Text)[] fields)
    {
        await page.Button(button).ClickAsync();
        var dialog = page.GetByRole(AriaRole.Dialog);
        foreach (var (label, text) in fields)
        {
            await dialog.GetByLabel(label).FillAsync(text);
        }

        await dialog.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();
        await Expect(dialog).ToHaveCountAsync(0);
    }

    public static Task ShowsAsync(this IPage page, string text) =>
        Expect(page.Locator("main")).ToContainTextAsync(text);

    /// <summary>Waits for a text, then checks the page's accessibility and offers it for a screenshot.</summary>
    public static async Task InspectAsync(this IPage page, string text, string name)
    {
        await page.ShowsAsync(text);
        await page.ShootAsync($"organiser-{name}");
        await page.AssertAccessibleAsync();
    }
}
