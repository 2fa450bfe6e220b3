using PbPortal.Elections;

namespace PbPortal.Web.SignIn;

/// <summary>
/// Takes a device's cookies along when an election's address changes. A browser sends them only to the address that set
/// them, so a voter who comes straight to the new one is sent once past each former one, to fetch her receipt codes.
/// </summary>
internal sealed class MovedCookies(VoterSessions sessions)
{
    /// <summary>Each costs two redirects, and a browser gives up at twenty.</summary>
    private const int MostFormerSlugs = 6;

    /// <summary>The former slug that this request should visit first, if any. It now counts as visited.</summary>
    public string? TakeSlugToVisit(HttpContext http, Election election)
    {
        if (election.FormerSlugs.Count == 0 || !NeedsReceiptCodes(http, election))
        {
            return null;
        }

        var visited = Visited(http, election);
        var slug = election.FormerSlugs.TakeLast(MostFormerSlugs).Except(visited).FirstOrDefault();
        if (slug is not null)
        {
            var options = new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax };
            string[] slugs = [election.Slug, .. visited, slug];
            http.Response.Cookies.Append(VisitedCookie(election), string.Join('.', slugs), options);
        }

        return slug;
    }

    /// <summary>Moves the cookies that came with a request to a former address.</summary>
    public void Move(HttpContext http, Election election, string formerSlug)
    {
        var from = ElectionPaths.Home(formerSlug);
        var receipts = VoterDevice.CookieOptions(election);
        var isKiosk = sessions.PassOf(http, election)?.Channel == Channels.Kiosk;
        receipts.MaxAge = isKiosk ? VoterDevice.VisitLifetime : DeviceReceipts.Lifetime;
        Move(http, DeviceReceipts.CookieName, from, receipts);

        // One who has been at the new address may have newer ones of the others there.
        var keepsOthers = !Visited(http, election).Contains(formerSlug);
        foreach (var budget in election.Budgets)
        {
            var draft = VoterDevice.DraftCookieOptions(election);
            Move(http, $"{VoterDevice.DraftPrefix}{budget.Id}", from, keepsOthers ? draft : null);
        }

        var mails = VoterDevice.CookieOptions(election);
        mails.Path = ElectionPaths.SignIn(election.Slug);
        Move(http, EmailEndpoints.Cookie, ElectionPaths.SignIn(formerSlug), mails);
    }

    /// <summary>With no <paramref name="to"/> it is only deleted.</summary>
    private static void Move(HttpContext http, string name, string fromPath, CookieOptions? to)
    {
        if (http.Request.Cookies[name] is not { } value)
        {
            return;
        }

        http.Response.Cookies.Delete(name, new CookieOptions { Path = fromPath });
        if (to is not null)
        {
            http.Response.Cookies.Append(name, value, to);
        }
    }

    private static string VisitedCookie(Election election) => $"pb-moved-{election.Id}";

    /// <summary>The cookie starts with the slug that was current then, so that a later move starts afresh.</summary>
    private static string[] Visited(HttpContext http, Election election)
    {
        var slugs = http.Request.Cookies[VisitedCookie(election)]?.Split('.');
        return slugs is [var current, .. var visited] && current == election.Slug ? visited : [];
    }

    /// <summary>A sign-in also shows that the browser keeps cookies, without which the detour has no end.</summary>
    private bool NeedsReceiptCodes(HttpContext http, Election election)
    {
        var path = http.Request.Path;
        var isHerOwnPage =
            path.StartsWithSegments(ElectionPaths.Vote(election.Slug))
            || path.StartsWithSegments(ElectionPaths.OwnCoin(election.Slug));
        return isHerOwnPage && HttpMethods.IsGet(http.Request.Method) && sessions.PassOf(http, election) is not null;
    }
}
