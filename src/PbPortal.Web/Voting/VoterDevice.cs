using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PbPortal.Elections.Casting;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Web.SignIn;

namespace PbPortal.Web.Voting;

/// <summary>
/// What a device keeps for one election, besides the sign-in: receipt codes, her order of projects, and drafts.
/// </summary>
internal static class VoterDevice
{
    public const string DraftPrefix = "pb-draft-";

    private const string ReceiptCookie = "pb-receipt";
    private const string OrderCookie = "pb-order";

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

        try
        {
            return
                Protector(http).Unprotect(cookie).Split(' ') is [var owner, .. var codes]
                && owner == OwnerOf(election, pass)
                ? [.. codes.Select(ReceiptCode.Read).OfType<ReceiptCode>()]
                : [];
        }
        catch (CryptographicException)
        {
            return [];
        }
    }

    /// <summary>Her other codes stay: one of them may be the only key to a ballot on another budget.</summary>
    public static void KeepReceiptCode(HttpContext http, Election election, VoterPass pass, ReceiptCode code)
    {
        var codes = ReceiptCodesOf(http, election, pass)
            .Prepend(code)
            .Select(kept => kept.Text)
            .Distinct()
            .Take(MostCodes);
        var options = Options(election);
        options.MaxAge = pass.Channel == Channels.Kiosk ? null : ReceiptLifetime;
        http.Response.Cookies.Append(
            ReceiptCookie,
            Protector(http).Protect($"{OwnerOf(election, pass)} {string.Join(' ', codes)}"),
            options
        );
    }

    /// <summary>The seed of her own random order of projects, made on her first visit.</summary>
    public static uint OrderSeed(HttpContext http, Election election)
    {
        if (!uint.TryParse(http.Request.Cookies[OrderCookie], out var seed))
        {
            seed = (uint)RandomNumberGenerator.GetInt32(int.MaxValue);
            http.Response.Cookies.Append(OrderCookie, FormattableString.Invariant($"{seed}"), Options(election));
        }

        return seed;
    }

    /// <summary>Tells one voter's drafts and forms from another's. It opens nothing.</summary>
    public static string OwnerOf(Election election, VoterPass pass) =>
        Convert.ToHexStringLower(
            SHA256.HashData([.. pass.VoterId.ToByteArray(), .. BitConverter.GetBytes(election.Id)]),
            0,
            8
        );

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
            http.Response.Cookies.Delete(name, Options(election));
        }
    }

    /// <summary>For a cookie that goes only to this election's pages, and ends when the browser is closed.</summary>
    public static CookieOptions Options(Election election, bool forScript = false) =>
        new()
        {
            Path = $"/e/{election.Slug}",
            HttpOnly = !forScript,
            SameSite = SameSiteMode.Lax,
        };

    private static IEnumerable<string> DraftCookies(HttpContext http, Election election) =>
        election.Budgets.Select(budget => $"{DraftPrefix}{budget.Id}").Where(http.Request.Cookies.ContainsKey);

    private static IDataProtector Protector(HttpContext http) => http.RequestServices.GetDataProtector("Receipt code");
}
