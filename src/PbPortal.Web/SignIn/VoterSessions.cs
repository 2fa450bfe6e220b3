using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;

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
        var until = (clock.GetUtcNow() + Lifetime).ToUnixTimeSeconds();
        var text = FormattableString.Invariant(
            $"{election.Id} {pass.VoterId:N} {pass.Stamp:N} {(int)pass.Channel} {until}"
        );
        http.Response.Cookies.Append(
            CookieName(election),
            _protector.Protect(text),
            new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax }
        );
    }

    public static void SignOut(HttpContext http, Election election) =>
        http.Response.Cookies.Delete(CookieName(election));

    /// <summary>Null if this device is not signed in to the election, or the sign-in has run out.</summary>
    public VoterPass? PassOf(HttpContext http, Election election)
    {
        if (http.Request.Cookies[CookieName(election)] is not { } cookie)
        {
            return null;
        }

        try
        {
            return
                _protector.Unprotect(cookie).Split(' ') is [var id, var voter, var stamp, var channel, var until]
                && Number(id) == election.Id
                && Number(until) > clock.GetUtcNow().ToUnixTimeSeconds()
                ? new VoterPass(Guid.Parse(voter), Guid.Parse(stamp), (Channels)Number(channel))
                : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static string CookieName(Election election) => $"pb-voter-{election.Slug}";
}
