using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections;
using PbPortal.Web.Requests;

namespace PbPortal.Web.SignIn;

/// <summary>
/// The cookies that a device keeps for one election besides the sign-in, all of which go when she signs out: receipt
/// codes, her order of projects, and drafts.
/// </summary>
internal static class VoterDevice
{
    public const string DraftPrefix = "pb-draft-";

    private const string ReceiptCookie = "pb-receipt";
    private const string OrderCookie = "pb-order";
    private const int TagBytes = 8;

    /// <summary>More than anyone has devices, and few enough for a cookie.</summary>
    private const int MostCodes = 20;

    /// <summary>Long enough to follow her coin once the results are out.</summary>
    private static readonly TimeSpan ReceiptLifetime = TimeSpan.FromDays(180);

    /// <summary>
    /// The receipt codes that this device keeps for this voter, latest first. Another voter's are never returned.
    /// </summary>
    public static IReadOnlyList<ReceiptCode> ReceiptCodesOf(HttpContext http, Election election, VoterPass pass)
    {
        if (http.Request.Cookies[ReceiptCookie] is not { } cookie)
        {
            return [];
        }

        if (EncryptedCookie.Words(Protector(http), cookie) is not [var owner, .. var codes])
        {
            return [];
        }

        return owner == TagOf(election, pass) ? [.. codes.Select(ReceiptCode.Read).OfType<ReceiptCode>()] : [];
    }

    /// <summary>Her other codes stay: one of them may be the only key to a ballot on another budget.</summary>
    public static void SaveReceiptCode(HttpContext http, Election election, VoterPass pass, ReceiptCode code)
    {
        var codes = ReceiptCodesOf(http, election, pass)
            .Prepend(code)
            .Select(kept => kept.Text)
            .Distinct()
            .Take(MostCodes);
        var text = $"{TagOf(election, pass)} {string.Join(' ', codes)}";
        var options = CookieOptions(election);
        options.MaxAge = pass.Channel == Channels.Kiosk ? null : ReceiptLifetime;
        http.Response.Cookies.Append(ReceiptCookie, Protector(http).Protect(text), options);
    }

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

    public static bool HoldsReceiptCode(HttpContext http) => http.Request.Cookies.ContainsKey(ReceiptCookie);

    public static bool HoldsDraft(HttpContext http, Election election) => DraftCookies(http, election).Any();

    /// <summary>
    /// Signs the voter out and removes all that she left. Call it from an address under the election's own.
    /// </summary>
    public static void Clear(HttpContext http, Election election)
    {
        VoterSessions.SignOut(http, election);
        foreach (var name in DraftCookies(http, election).Append(ReceiptCookie).Append(OrderCookie))
        {
            http.Response.Cookies.Delete(name, CookieOptions(election));
        }
    }

    /// <summary>For a cookie that goes only to this election's pages, and ends when the browser is closed.</summary>
    public static CookieOptions CookieOptions(Election election, bool forScript = false) =>
        new()
        {
            Path = ElectionPaths.Home(election.Slug),
            HttpOnly = !forScript,
            SameSite = SameSiteMode.Lax,
        };

    private static IEnumerable<string> DraftCookies(HttpContext http, Election election) =>
        election.Budgets.Select(budget => $"{DraftPrefix}{budget.Id}").Where(http.Request.Cookies.ContainsKey);

    private static IDataProtector Protector(HttpContext http) => http.RequestServices.GetDataProtector("Receipt code");
}
