using Microsoft.Extensions.Options;

namespace PbPortal.Elections.Electorate;

internal sealed class CitySignInOptionsCheck(IOptions<PortalOptions> portal) : IValidateOptions<CitySignInOptions>
{
    public ValidateOptionsResult Validate(string? name, CitySignInOptions options) =>
        Faults(options).ToList() is [_, ..] faults ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;

    private IEnumerable<string> Faults(CitySignInOptions city)
    {
        if (city.IsConfigured == string.IsNullOrWhiteSpace(city.ClientId))
        {
            yield return "CitySignIn:Authority and CitySignIn:ClientId must be set together.";
        }

        if (!city.IsConfigured)
        {
            yield break;
        }

        if (
            !Uri.TryCreate(city.Authority, UriKind.Absolute, out var authority)
            || authority is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true })
        )
        {
            yield return "CitySignIn:Authority must be an https address, such as https://login.example.org.";
        }
        else if (!authority.IsLoopback && portal.Value.PublicUrl is null)
        {
            yield return "Portal:PublicUrl must be set when CitySignIn:Authority is, because the provider sends voters back to it.";
        }
    }
}
