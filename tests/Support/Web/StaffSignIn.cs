using System.Net;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using PbPortal.Web.Account;

namespace PbPortal.Tests;

/// <summary>Signs staff in without a password, in a session that outlasts any move of the test's clock.</summary>
internal static class StaffSignIn
{
    public static async Task<HttpClient> NewClientAsync(
        this TestPortal portal,
        Actor staff,
        bool followRedirects = true
    )
    {
        var cookies = new CookieContainer();
        cookies.Add(new Uri(portal.Url), new Cookie(StaffCookie.Name, await portal.StaffCookieAsync(staff), "/"));
        return portal.NewClient(followRedirects, cookies);
    }

    public static async Task<string> StaffCookieAsync(this TestPortal portal, Actor staff)
    {
        await using var db = portal.OpenDb();
        var user = await db.Users.SingleAsync(u => u.Id == staff.StaffId);
        var session = new StaffSession { StaffId = user.Id, EndsAt = portal.Clock.GetUtcNow().AddYears(10) };
        await portal.AddRowsAsync(session);

        var scheme = IdentityConstants.ApplicationScheme;
        var ticket = new AuthenticationTicket(
            StaffCookie.PrincipalOf(user, session.Id),
            new() { ExpiresUtc = session.EndsAt },
            scheme
        );
        return portal.Get<IOptionsMonitor<CookieAuthenticationOptions>>().Get(scheme).TicketDataFormat.Protect(ticket);
    }
}
