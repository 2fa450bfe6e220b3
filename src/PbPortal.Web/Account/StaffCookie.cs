using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using PbPortal.Elections;
using PbPortal.Elections.Access;
using PbPortal.Elections.Staff;

namespace PbPortal.Web.Account;

/// <summary>
/// The cookie of a signed-in staff member. It names a session, and is good only while that session lasts.
/// </summary>
internal static class StaffCookie
{
    public const string Name = "pb-staff";

    public static void Configure(CookieAuthenticationOptions options)
    {
        options.Cookie.Name = Name;
        options.LoginPath = AdminPaths.SignIn;
        options.ReturnUrlParameter = "next";
        options.ExpireTimeSpan = StaffSessions.Lifetime;
        options.SlidingExpiration = false;
        options.Events.OnValidatePrincipal = RejectIfSessionEndedAsync;
        options.Events.OnRedirectToLogin = RedirectToSignIn;
        options.Events.OnRedirectToAccessDenied = AnswerForbidden;
    }

    public static ClaimsPrincipal PrincipalOf(StaffUser user, Guid sessionId)
    {
        Claim[] claims =
        [
            new(ClaimTypes.NameIdentifier, user.Id),
            new(ClaimTypes.Name, user.Email!),
            new(Actor.SessionClaim, sessionId.ToString()),
        ];
        return new ClaimsPrincipal(new ClaimsIdentity(claims, IdentityConstants.ApplicationScheme));
    }

    /// <summary>Ends any session that this browser had, and starts a new one.</summary>
    public static async Task SignInAsync(HttpContext http, StaffUser user)
    {
        var sessions = http.RequestServices.GetRequiredService<StaffSessions>();
        await sessions.EndAsync(Actor.Of(http.User).SessionId);
        var sessionId = await sessions.StartAsync(user.Id);
        await http.SignInAsync(IdentityConstants.ApplicationScheme, PrincipalOf(user, sessionId));
    }

    /// <summary>Ends the session too, so that neither a copy of the cookie nor another open tab can act.</summary>
    public static async Task SignOutAsync(HttpContext http)
    {
        var sessions = http.RequestServices.GetRequiredService<StaffSessions>();
        await sessions.EndAsync(Actor.Of(http.User).SessionId);
        await http.SignOutAsync(IdentityConstants.ApplicationScheme);
    }

    private static async Task RejectIfSessionEndedAsync(CookieValidatePrincipalContext context)
    {
        var access = context.HttpContext.RequestServices.GetRequiredService<AccessControl>();
        if (!await access.IsSignedInAsync(Actor.Of(context.Principal!)))
        {
            context.RejectPrincipal();
        }
    }

    /// <summary>
    /// By its path alone. Behind a proxy that is not yet trusted the scheme would be wrong, and would keep an
    /// administrator from the status page that says so. A page's circuit gets 401, as it does by default.
    /// </summary>
    private static Task RedirectToSignIn(RedirectContext<CookieAuthenticationOptions> context)
    {
        context.Response.Redirect(new Uri(context.RedirectUri).PathAndQuery);
        if (context.Request.Headers.XRequestedWith == "XMLHttpRequest")
        {
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        }

        return Task.CompletedTask;
    }

    private static Task AnswerForbidden(RedirectContext<CookieAuthenticationOptions> context)
    {
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }
}
