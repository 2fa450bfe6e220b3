using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using PbPortal.Elections.Access;

namespace PbPortal.Web.OpenId;

/// <summary>
/// Asks the provider for a new login of the kind that the operator wants, and checks that there was one. On a shared
/// computer the next person must not be let in by the session that the last one left at the provider.
/// </summary>
internal sealed class FreshLogin(ProviderOptions provider, TimeProvider clock)
{
    private const string AskedAtItem = "asked";

    /// <summary>For the provider's servers, whose clocks may differ among themselves.</summary>
    private const int LeewaySeconds = 15;

    private string[] AcrValues => provider.AcrValues?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    public void AskFor(OpenIdConnectMessage request, AuthenticationProperties properties)
    {
        request.Prompt = "login";
        request.MaxAge = "0";
        request.AcrValues = AcrValues.Length > 0 ? string.Join(' ', AcrValues) : null;
        properties.Items[AskedAtItem] = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>What is wrong with the id token's login, for the operator's log. Null if nothing is.</summary>
    public string? FaultIn(ClaimsPrincipal token, AuthenticationProperties properties)
    {
        var acr = token.FindFirstValue("acr");
        if (AcrValues.Length > 0 && !AcrValues.Contains(acr))
        {
            return $"The login's acr is '{acr}', which is not one of {provider.SectionName}:AcrValues.";
        }

        if (Seconds(token.FindFirstValue("auth_time")) is not { } loggedInAt)
        {
            return provider.RequireAuthTime
                ? "The id token has no auth_time. Have the provider send it, "
                    + $"or set {provider.SectionName}:RequireAuthTime to false."
                : null;
        }

        // Each span is taken on one clock, so it does not matter how far the provider's is from the portal's.
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        var sinceAsked = now - (Seconds(properties.GetString(AskedAtItem)) ?? now);
        var sinceLogin = (Seconds(token.FindFirstValue("iat")) ?? now) - loggedInAt;
        return sinceLogin > sinceAsked + LeewaySeconds
            ? "The provider used an earlier login, though prompt and max_age asked for a new one."
            : null;
    }

    private static double? Seconds(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var seconds) ? seconds : null;
}
