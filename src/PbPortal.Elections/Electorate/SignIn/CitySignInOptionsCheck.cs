using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Electorate;

internal sealed class CitySignInOptionsCheck(IOptions<PortalOptions> portal) : IValidateOptions<CitySignInOptions>
{
    public ValidateOptionsResult Validate(string? name, CitySignInOptions options)
    {
        var faults = Faults(options).ToList();
        return faults.Count > 0 ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;
    }

    private static bool IsSecure(Uri address) =>
        address.Scheme == "https" || (address.Scheme == "http" && address.IsLoopback);

    private IEnumerable<string> Faults(CitySignInOptions city)
    {
        var hasClientId = !string.IsNullOrWhiteSpace(city.ClientId);
        if (city.IsConfigured != hasClientId)
        {
            yield return "CitySignIn:Authority and CitySignIn:ClientId must be set together.";
        }

        if (!city.IsConfigured)
        {
            yield break;
        }

        if (!Uri.TryCreate(city.Authority, UriKind.Absolute, out var authority) || !IsSecure(authority))
        {
            yield return "CitySignIn:Authority must be an https address, such as https://login.example.org.";
        }
        else if (!authority.IsLoopback && portal.Value.PublicUrl is null)
        {
            yield return "Portal:PublicUrl must be set when CitySignIn:Authority is, "
                + "because the provider sends voters back to it.";
        }
    }
}
