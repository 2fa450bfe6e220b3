using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;
using PbPortal.Elections;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Storage;
using PbPortal.Web.Requests;

namespace PbPortal.Web.SignIn;

/// <summary>
/// Ends a voter's session at the city's provider when she finishes. The address that does so is made as she signs in,
/// and waits in an encrypted cookie that only the finish page gets, so finishing asks nothing of the provider.
/// </summary>
internal sealed class CitySessions(
    IDataProtectionProvider protection,
    IOptions<CitySignInOptions> city,
    PublicAddress address
)
{
    /// <summary>One for all elections, so that it is registered with the provider once.</summary>
    public const string ReturnPath = CityProvider.CallbackPath + "/done";

    private const string Cookie = "pb-city";

    /// <summary>A longer one would not fit in the cookie. Without it, the provider asks her to confirm.</summary>
    private const int LongestToken = 2400;

    private readonly IDataProtector _protector = protection.CreateProtector("City sign-out");

    public static async Task<IResult> ReturnAsync(string? state, ElectionCatalog catalog)
    {
        var election = await catalog.FindPublicAsync(state ?? "");
        return TypedResults.LocalRedirect(election is null ? "/" : ElectionPaths.Finish(election.Slug));
    }

    public async Task RememberAsync(TicketReceivedContext ticket, Election election)
    {
        var options = (OpenIdConnectOptions)ticket.Options;
        var provider = await options.ConfigurationManager!.GetConfigurationAsync(ticket.HttpContext.RequestAborted);
        if (city.Value.SignOut == CitySignOut.Portal || !SecureAddress.IsOne(provider.EndSessionEndpoint))
        {
            return;
        }

        var idToken = ticket.Properties!.GetTokenValue("id_token");
        var comesBack = city.Value.SignOut == CitySignOut.ProviderAndBack;
        var parameters = new Dictionary<string, string?>
        {
            ["client_id"] = options.ClientId,
            ["id_token_hint"] = idToken?.Length <= LongestToken ? idToken : null,
            ["post_logout_redirect_uri"] = comesBack ? address.To(ReturnPath) : null,
            ["state"] = comesBack ? election.Slug : null,
        };
        var signOut = new Uri(QueryHelpers.AddQueryString(provider.EndSessionEndpoint, parameters));
        ticket.Response.Cookies.Append(Cookie, _protector.Protect(signOut.AbsoluteUri), CookieOptions(election));
    }

    /// <summary>The address that ends the session, if this browser began one. It is given only once.</summary>
    public string? TakeSignOutUrl(HttpContext http, Election election)
    {
        if (EncryptedCookie.Words(_protector, http.Request.Cookies[Cookie]) is not [var url])
        {
            return null;
        }

        http.Response.Cookies.Delete(Cookie, CookieOptions(election));
        return url;
    }

    private static CookieOptions CookieOptions(Election election)
    {
        var options = VoterDevice.CookieOptions(election);
        options.Path = ElectionPaths.Finish(election.Slug);
        return options;
    }
}
