using System.Globalization;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections;
using PbPortal.Elections.Access;
using PbPortal.Elections.Staff;
using PbPortal.Elections.Storage;
using PbPortal.Web.Requests;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Paper;

/// <summary>
/// The cookie that makes a browser the kiosk of one election. It lets voters sign in there, and nothing more.
/// </summary>
internal sealed class KioskDevice(
    IDataProtectionProvider protection,
    AccessControl access,
    StaffSessions sessions,
    ElectionCatalog catalog,
    VoterSessions voters
)
{
    private const string Cookie = "pb-kiosk";
    private const int SecondsOnAnotherPage = 180;

    private readonly IDataProtector _protector = protection.CreateProtector("Kiosk");

    public void Unlock(HttpContext http, Election election, Actor clerk, Guid sessionId)
    {
        var text = FormattableString.Invariant($"{election.Id} {election.Slug} {clerk.StaffId} {sessionId}");
        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            MaxAge = StaffSessions.Lifetime,
        };
        http.Response.Cookies.Append(Cookie, _protector.Protect(text), options);
    }

    public async Task LockAsync(HttpContext http)
    {
        await sessions.EndAsync(ReadCookie(http)?.Clerk.SessionId);
        http.Response.Cookies.Delete(Cookie);
    }

    public async Task<bool> IsUnlockedAsync(HttpContext http, Election election)
    {
        var kiosk = ReadCookie(http);
        if (kiosk is null || kiosk.ElectionId != election.Id)
        {
            return false;
        }

        return await access.MayAsync(kiosk.Clerk, election.Id, Permission.Poll);
    }

    /// <summary>Middleware that sends a kiosk that was left on some other public page home, which resets it.</summary>
    public async Task ReturnWhenLeftAsync(HttpContext http, RequestDelegate next)
    {
        if (await KioskSlugAsync(http) is { } slug && await IsAwayFromHomeAsync(http, slug))
        {
            http.Response.OnStarting(() =>
            {
                http.Response.Headers["Refresh"] = $"{SecondsOnAnotherPage}; url={ElectionPaths.Kiosk(slug)}";
                http.Response.Headers.CacheControl = "no-store";
                return Task.CompletedTask;
            });
        }

        await next(http);
    }

    /// <summary>Null unless this is a kiosk. The election's address may have changed since it was unlocked.</summary>
    private async ValueTask<string?> KioskSlugAsync(HttpContext http) =>
        ReadCookie(http) is { } kiosk ? (await catalog.GetAsync(kiosk.ElectionId))?.Slug ?? kiosk.Slug : null;

    private async Task<bool> IsAwayFromHomeAsync(HttpContext http, string slug)
    {
        var path = http.Request.Path;
        var isPublicPage = path == "/" || path.StartsWithSegments(ElectionPaths.Root);
        if (!isPublicPage || path.StartsWithSegments(ElectionPaths.Kiosk(slug)))
        {
            return false;
        }

        return !await IsBallotInProgressAsync(http, slug);
    }

    /// <summary>Such a page has a <see cref="Voting.KioskTimer"/> of its own, which warns her first.</summary>
    private async Task<bool> IsBallotInProgressAsync(HttpContext http, string slug)
    {
        if (!http.Request.Path.StartsWithSegments(ElectionPaths.Vote(slug)))
        {
            return false;
        }

        var election = await catalog.FindPublicAsync(slug);
        return election is not null && voters.PassOf(http, election)?.Channel == Channels.Kiosk;
    }

    private KioskCookie? ReadCookie(HttpContext http)
    {
        var words = EncryptedCookie.Words(_protector, http.Request.Cookies[Cookie]);
        if (words is not [var electionId, var slug, var clerkId, var sessionId])
        {
            return null;
        }

        var clerk = Actor.Staff(clerkId, Guid.Parse(sessionId));
        return new KioskCookie(int.Parse(electionId, CultureInfo.InvariantCulture), slug, clerk);
    }

    private sealed record KioskCookie(int ElectionId, string Slug, Actor Clerk);
}
