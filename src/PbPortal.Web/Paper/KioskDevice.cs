using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Paper;

/// <summary>
/// The cookie that makes a browser the kiosk of one election. It lets voters sign in there, and nothing more.
/// </summary>
internal sealed class KioskDevice(
    IDataProtectionProvider protection,
    Access access,
    StaffSessions sessions,
    ElectionCatalog catalog,
    VoterSessions voters
)
{
    private const string Cookie = "pb-kiosk";
    private const int SecondsOnAnotherPage = 180;

    private readonly IDataProtector _protector = protection.CreateProtector("Kiosk");

    public static string HomeOf(string slug) => $"/e/{slug}/kiosk";

    public void Unlock(HttpContext http, Election election, Actor clerk, Guid sessionId) =>
        http.Response.Cookies.Append(
            Cookie,
            _protector.Protect(
                FormattableString.Invariant($"{election.Id} {election.Slug} {clerk.StaffId} {sessionId}")
            ),
            new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax }
        );

    public async Task LockAsync(HttpContext http)
    {
        await sessions.EndAsync(Read(http)?.Clerk.SessionId);
        http.Response.Cookies.Delete(Cookie);
    }

    public async Task<bool> IsUnlockedAsync(HttpContext http, Election election) =>
        Read(http) is { } kiosk
        && kiosk.ElectionId == election.Id
        && await access.MayAsync(kiosk.Clerk, election.Id, Permission.Poll);

    /// <summary>
    /// Sends a kiosk that was left on some other public page home, which resets it.
    /// A ballot in progress has <see cref="KioskTimer"/> instead.
    /// </summary>
    public async Task ReturnWhenLeftAsync(HttpContext http, RequestDelegate next)
    {
        var path = http.Request.Path;
        if (
            Read(http) is { Slug: var slug }
            && (path == "/" || path.StartsWithSegments("/e"))
            && !path.StartsWithSegments(HomeOf(slug))
            && !await HasTimerAsync(http, slug)
        )
        {
            http.Response.OnStarting(() =>
            {
                http.Response.Headers["Refresh"] = $"{SecondsOnAnotherPage}; url={HomeOf(slug)}";
                http.Response.Headers.CacheControl = "no-store";
                return Task.CompletedTask;
            });
        }

        await next(http);
    }

    private async Task<bool> HasTimerAsync(HttpContext http, string slug) =>
        http.Request.Path.StartsWithSegments($"/e/{slug}/vote")
        && await catalog.FindAsync(slug) is { } election
        && voters.PassOf(http, election)?.Channel == Channels.Kiosk;

    private (int ElectionId, string Slug, Actor Clerk)? Read(HttpContext http)
    {
        try
        {
            return
                http.Request.Cookies[Cookie] is { } cookie
                && _protector.Unprotect(cookie).Split(' ') is [var id, var slug, var clerk, var session]
                ? (int.Parse(id, CultureInfo.InvariantCulture), slug, Actor.Staff(clerk, Guid.Parse(session)))
                : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
