using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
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
        options.LoginPath = "/account/sign-in";
        options.ReturnUrlParameter = "next";
        options.ExpireTimeSpan = StaffSessions.Lifetime;
        options.SlidingExpiration = false;
        options.Events.OnValidatePrincipal = async context =>
        {
            if (
                !await context
                    .HttpContext.RequestServices.GetRequiredService<Access>()
                    .IsStaffAsync(Actor.Of(context.Principal!))
            )
            {
                context.RejectPrincipal();
            }
        };
        options.Events.OnRedirectToAccessDenied = context =>
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        };
    }

    public static ClaimsPrincipal PrincipalOf(StaffUser user, Guid sessionId) =>
        new(
            new ClaimsIdentity(
                [
                    new(ClaimTypes.NameIdentifier, user.Id),
                    new(ClaimTypes.Name, user.Email!),
                    new(Actor.SessionClaim, sessionId.ToString()),
                ],
                IdentityConstants.ApplicationScheme
            )
        );

    public static async Task SignInAsync(HttpContext http, StaffUser user)
    {
        var sessions = http.RequestServices.GetRequiredService<StaffSessions>();
        await sessions.EndAsync(Actor.Of(http.User).SessionId);
        await http.SignInAsync(
            IdentityConstants.ApplicationScheme,
            PrincipalOf(user, await sessions.StartAsync(user.Id))
        );
    }

    /// <summary>Ends the session too, so that neither a copy of the cookie nor another open tab can act.</summary>
    public static async Task SignOutAsync(HttpContext http)
    {
        await http.RequestServices.GetRequiredService<StaffSessions>().EndAsync(Actor.Of(http.User).SessionId);
        await http.SignOutAsync(IdentityConstants.ApplicationScheme);
    }
}
