using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Web.Paper;

/// <summary>The cookie that makes a browser the kiosk of one election. It lets voters sign in there, and nothing more.</summary>
internal sealed class KioskDevice(IDataProtectionProvider protection, Access access, StaffSessions sessions)
{
    private const string Cookie = "pb-kiosk";
    private const int SecondsOnAnotherPage = 180;

    private readonly IDataProtector _protector = protection.CreateProtector("Kiosk");

    public static string HomeOf(string slug) => $"/e/{slug}/kiosk";

    public void Unlock(HttpContext http, Election election, Actor clerk, Guid sessionId) => http.Response.Cookies.Append(
        Cookie,
        _protector.Protect(FormattableString.Invariant($"{election.Id} {election.Slug} {clerk.StaffId} {sessionId}")),
        new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax });

    public async Task LockAsync(HttpContext http)
    {
        await sessions.EndAsync(Read(http)?.Clerk.SessionId);
        http.Response.Cookies.Delete(Cookie);
    }

    public async Task<bool> IsUnlockedAsync(HttpContext http, Election election) =>
        Read(http) is { } kiosk && kiosk.ElectionId == election.Id && await access.MayAsync(kiosk.Clerk, election.Id, Permission.Poll);

    /// <summary>Sends a kiosk that was left on some other public page home, which resets it. The ballot has <see cref="KioskTimer"/> instead.</summary>
    public Task ReturnWhenLeftAsync(HttpContext http, RequestDelegate next)
    {
        var path = http.Request.Path;
        if (Read(http) is { Slug: var slug }
            && (path == "/" || path.StartsWithSegments("/e"))
            && !path.StartsWithSegments(HomeOf(slug)) && !path.StartsWithSegments($"/e/{slug}/vote"))
        {
            http.Response.OnStarting(() =>
            {
                http.Response.Headers["Refresh"] = $"{SecondsOnAnotherPage}; url={HomeOf(slug)}";
                http.Response.Headers.CacheControl = "no-store";
                return Task.CompletedTask;
            });
        }

        return next(http);
    }

    private (int ElectionId, string Slug, Actor Clerk)? Read(HttpContext http)
    {
        try
        {
            return http.Request.Cookies[Cookie] is { } cookie && _protector.Unprotect(cookie).Split(' ') is [var id, var slug, var clerk, var session]
                ? (int.Parse(id, CultureInfo.InvariantCulture), slug, Actor.Staff(clerk, Guid.Parse(session)))
                : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
