using System.Globalization;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Web.Requests;

namespace PbPortal.Web.SignIn;

/// <summary>
/// A voter's sign-in: an encrypted cookie for each election, and nothing on the server, so it outlives a restart and
/// works on any instance. Whether the pass is still good is checked wherever it is used.
/// </summary>
internal sealed class VoterSessions(IDataProtectionProvider protection, TimeProvider clock)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    private readonly IDataProtector _protector = protection.CreateProtector("Voter session");

    public void SignIn(HttpContext http, Election election, VoterPass pass)
    {
        var lifetime = pass.Channel == Channels.Kiosk ? VoterDevice.VisitLifetime : Lifetime;
        var until = (clock.GetUtcNow() + lifetime).ToUnixTimeSeconds();
        var text = FormattableString.Invariant(
            $"{election.Id} {pass.VoterId:N} {pass.Stamp:N} {(int)pass.Channel} {until}"
        );
        var options = new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax };
        DeleteFormerCookies(http, election);
        http.Response.Cookies.Append(CookieName(election.Slug), _protector.Protect(text), options);
    }

    public static void SignOut(HttpContext http, Election election)
    {
        DeleteFormerCookies(http, election);
        http.Response.Cookies.Delete(CookieName(election.Slug));
    }

    /// <summary>Null if this device is not signed in to the election, or the sign-in has run out.</summary>
    public VoterPass? PassOf(HttpContext http, Election election)
    {
        var cookies = http.Request.Cookies;
        var cookie = cookies[CookieName(election.Slug)]
            ?? FormerCookies(http, election).Select(name => cookies[name]).LastOrDefault();
        var words = EncryptedCookie.Words(_protector, cookie);
        if (words is not [var electionId, var voterId, var stamp, var channel, var until])
        {
            return null;
        }

        var hasRunOut = Number(until) <= clock.GetUtcNow().ToUnixTimeSeconds();
        if (Number(electionId) != election.Id || hasRunOut)
        {
            return null;
        }

        return new VoterPass(Guid.Parse(voterId), Guid.Parse(stamp), (Channels)Number(channel));
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static string CookieName(string slug) => $"pb-voter-{slug}";

    /// <summary>She may have signed in before the election's address changed.</summary>
    private static IEnumerable<string> FormerCookies(HttpContext http, Election election) =>
        election.FormerSlugs.Select(CookieName).Where(http.Request.Cookies.ContainsKey);

    private static void DeleteFormerCookies(HttpContext http, Election election)
    {
        foreach (var name in FormerCookies(http, election))
        {
            http.Response.Cookies.Delete(name);
        }
    }
}
