using Microsoft.AspNetCore.DataProtection;
using PbPortal.Web.Requests;

namespace PbPortal.Web.SignIn;

/// <summary>
/// The receipt codes that a device keeps for one election, of all who have voted on it, latest first. They share one
/// encrypted cookie, in which each voter's tag stands before her codes.
/// </summary>
internal static class DeviceReceipts
{
    public const string CookieName = "pb-receipt";

    /// <summary>More than a household needs, and about half of the 4 KB that a cookie may have.</summary>
    public const int MostCodes = 40;

    /// <summary>More than anyone has devices. It keeps one voter from pushing out the others.</summary>
    private const int MostCodesOfOneVoter = 20;

    /// <summary>Long enough to follow her coin once the results are out.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromDays(180);

    /// <summary>Latest first. Another voter's are never returned.</summary>
    public static IReadOnlyList<ReceiptCode> CodesOf(HttpContext http, Election election, VoterPass pass)
    {
        var tag = VoterDevice.TagOf(election, pass);
        var hers = Read(http, election).Where(kept => kept.Owner == tag);
        return [.. hers.Select(kept => ReceiptCode.Read(kept.Code)).OfType<ReceiptCode>()];
    }

    public static bool HoldsAny(HttpContext http, Election election) => Read(http, election).Count > 0;

    /// <summary>Her other codes stay: one of them may be the only key to a ballot on another budget.</summary>
    public static void Save(HttpContext http, Election election, VoterPass pass, ReceiptCode code)
    {
        var tag = VoterDevice.TagOf(election, pass);
        var before = Read(http, election);
        var hers = before.Where(kept => kept.Owner == tag).Prepend(new KeptCode(tag, code.Text)).Distinct();
        var others = before.Where(kept => kept.Owner != tag);
        var lifetime = pass.Channel == Channels.Kiosk ? VoterDevice.VisitLifetime : Lifetime;
        Write(http, election, [.. hers.Take(MostCodesOfOneVoter).Concat(others).Take(MostCodes)], lifetime);
    }

    /// <summary>Removes the codes of the voter with this tag, and leaves everyone else's.</summary>
    public static void Remove(HttpContext http, Election election, string tag) =>
        Write(http, election, Read(http, election).FindAll(kept => kept.Owner != tag), Lifetime);

    public static void RemoveAll(HttpContext http, Election election) =>
        http.Response.Cookies.Delete(CookieName, VoterDevice.CookieOptions(election));

    private static List<KeptCode> Read(HttpContext http, Election election)
    {
        if (http.Request.Cookies[CookieName] is not { } cookie)
        {
            return [];
        }

        List<KeptCode> codes = [];
        var owner = "";
        foreach (var word in EncryptedCookie.Words(Protector(http, election), cookie))
        {
            // A code is written in groups, and a tag is not.
            if (word.All(char.IsAsciiHexDigit))
            {
                owner = word;
            }
            else
            {
                codes.Add(new KeptCode(owner, word));
            }
        }

        return codes;
    }

    private static void Write(HttpContext http, Election election, List<KeptCode> codes, TimeSpan lifetime)
    {
        if (codes.Count == 0)
        {
            RemoveAll(http, election);
            return;
        }

        var words = codes.GroupBy(kept => kept.Owner, kept => kept.Code).SelectMany(hers => hers.Prepend(hers.Key));
        var options = VoterDevice.CookieOptions(election);
        options.MaxAge = lifetime;
        http.Response.Cookies.Append(CookieName, Protector(http, election).Protect(string.Join(' ', words)), options);
    }

    /// <summary>Codes from before a restart cannot be read, so a new ballot gets a new tracker.</summary>
    private static IDataProtector Protector(HttpContext http, Election election) =>
        http.RequestServices.GetDataProtector(
            election.Restarts == 0 ? "Receipt code" : $"Receipt code {election.Restarts}"
        );

    private readonly record struct KeptCode(string Owner, string Code);
}
