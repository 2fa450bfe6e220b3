using System.Security.Cryptography;
using PbPortal.Elections;

namespace PbPortal.Web.SignIn;

/// <summary>
/// The cookies that a device keeps for one election besides the sign-in: her order of projects, drafts, and the
/// <see cref="DeviceReceipts"/>.
/// </summary>
internal static class VoterDevice
{
    public const string DraftPrefix = "pb-draft-";

    private const string OrderCookie = "pb-order";
    private const int TagBytes = 8;

    /// <summary>
    /// From a draft's last change, and from a kiosk's sign-in. "Until the browser is closed" is no limit, because a
    /// browser that restores its tabs keeps such cookies.
    /// </summary>
    public static readonly TimeSpan VisitLifetime = TimeSpan.FromHours(2);

    /// <summary>The seed of her own random order of projects, which is made and saved on her first visit.</summary>
    public static uint EnsureOrderSeed(HttpContext http, Election election)
    {
        if (!uint.TryParse(http.Request.Cookies[OrderCookie], out var seed))
        {
            seed = (uint)RandomNumberGenerator.GetInt32(int.MaxValue);
            http.Response.Cookies.Append(OrderCookie, FormattableString.Invariant($"{seed}"), CookieOptions(election));
        }

        return seed;
    }

    /// <summary>A short mark that tells one voter's drafts and forms from another's. It opens nothing.</summary>
    public static string TagOf(Election election, VoterPass pass)
    {
        var hash = SHA256.HashData([.. pass.VoterId.ToByteArray(), .. BitConverter.GetBytes(election.Id)]);
        return Convert.ToHexStringLower(hash, 0, TagBytes);
    }

    public static bool HoldsDraft(HttpContext http, Election election) => DraftCookies(http, election).Any();

    /// <summary>
    /// Signs out, and removes all that the voter with this tag left. Others' receipt codes stay, since they need them
    /// to change their ballots. Call it from an address under the election's own.
    /// </summary>
    public static void Leave(HttpContext http, Election election, string tag)
    {
        EndVisit(http, election);
        DeviceReceipts.Remove(http, election, tag);
    }

    /// <summary>The same, but it removes everyone's receipt codes.</summary>
    public static void Clear(HttpContext http, Election election)
    {
        EndVisit(http, election);
        DeviceReceipts.RemoveAll(http, election);
    }

    /// <summary>For a cookie that goes only to this election's pages, and ends when the browser is closed.</summary>
    public static CookieOptions CookieOptions(Election election) =>
        new()
        {
            Path = ElectionPaths.Home(election.Slug),
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
        };

    /// <summary>The page's script writes drafts too.</summary>
    public static CookieOptions DraftCookieOptions(Election election) =>
        new(CookieOptions(election)) { HttpOnly = false, MaxAge = VisitLifetime };

    private static IEnumerable<string> DraftCookies(HttpContext http, Election election) =>
        election.Budgets.Select(budget => $"{DraftPrefix}{budget.Id}").Where(http.Request.Cookies.ContainsKey);

    private static void EndVisit(HttpContext http, Election election)
    {
        VoterSessions.SignOut(http, election);
        foreach (var name in DraftCookies(http, election).Append(OrderCookie))
        {
            http.Response.Cookies.Delete(name, CookieOptions(election));
        }
    }
}
