using Microsoft.Playwright;
using PbPortal.Web.Account;
using static Microsoft.Playwright.Assertions;

namespace PbPortal.Tests;

/// <summary>The moves that only the staff's pages have.</summary>
internal static class StaffSteps
{
    /// <summary>Signs the visitor in as this staff member, without a password.</summary>
    public static async Task SignInAsync(this IBrowserContext visitor, TestPortal portal, Actor staff)
    {
        var cookie = new Cookie
        {
            Name = StaffCookie.Name,
            Value = await portal.StaffCookieAsync(staff),
            Url = portal.Url,
            HttpOnly = true,
        };
        await visitor.AddCookiesAsync([cookie]);
    }

    public static async Task<IPage> OpenAsStaffAsync(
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

    public static async Task SignInWithPasswordAsync(this IPage page, string email)
    {
        await page.FillInAsync(("Email", email), ("Password", StaffSeed.Password));
        await page.Button("Sign in").ClickAsync();
    }

    public static ILocator Problems(this IPage page) => page.Locator(".admin-notice-problem");

    public static ILocator DialogButton(this IPage page, string name) =>
        page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static Task OpenTabAsync(this IPage page, string name) =>
        page.Locator(".admin-tabs").GetByText(name, new() { Exact = true }).ClickAsync();

    /// <summary>
    /// Fills in a form whose first field takes the focus a moment after it appears. Whatever was being typed at that
    /// moment would land there.
    /// </summary>
    public static async Task FillInNewFormAsync(this IPage page, params (string Label, string Text)[] fields)
    {
        await Expect(page.Field(fields[0].Label).And(page.Locator("input"))).ToBeFocusedAsync();
        await page.FillInAsync(fields);
    }

    /// <summary>Waits until a dialog has taken the focus, after which it is safe to type in it.</summary>
    public static async Task<ILocator> WaitForDialogAsync(this IPage page)
    {
        await Expect(page.Locator("[role=dialog]:focus-within")).ToBeVisibleAsync();
        return page.GetByRole(AriaRole.Dialog);
    }

    /// <summary>Presses one of a dialog's buttons, and waits until the dialog has gone.</summary>
    public static async Task CloseDialogAsync(this IPage page, string button)
    {
        await page.DialogButton(button).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
    }

    /// <summary>Presses a button, fills in its dialog, and confirms.</summary>
    public static async Task ConfirmAsync(this IPage page, string button, params (string Label, string Text)[] fields)
    {
        await page.Button(button).ClickAsync();
        var dialog = await page.WaitForDialogAsync();
        foreach (var (label, text) in fields)
        {
            await dialog.GetByLabel(label).FillAsync(text);
        }

        await dialog.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();
        await Expect(dialog).ToHaveCountAsync(0);
    }

    /// <summary>
    /// Tries to open another tab, stays when the browser asks whether to leave, and returns its question.
    /// </summary>
    public static async Task<string> StayWhenAskedAsync(this IPage page, string tab)
    {
        var asked = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        page.Dialog += async (_, dialog) =>
        {
            await dialog.DismissAsync();
            asked.TrySetResult(dialog.Message);
        };
        await page.OpenTabAsync(tab);
        await Eventually.TrueAsync(() => asked.Task.IsCompleted, "the question whether to leave");
        return await asked.Task;
    }
}
