using Microsoft.Playwright;
using PbPortal.Elections.Staff;
using PbPortal.Web.Account;

namespace PbPortal.Tests;

internal static class StaffVisitor
{
    /// <summary>Signs the visitor in as this staff member, without a password.</summary>
    public static async Task SignInAsync(this IBrowserContext visitor, TestPortal portal, Actor staff) =>
        await visitor.AddCookiesAsync([
            new()
            {
                Name = StaffCookie.Name,
                Value = await portal.StaffCookieAsync(staff),
                Url = portal.Url,
                HttpOnly = true,
            },
        ]);
}
